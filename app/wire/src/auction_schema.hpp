#pragma once

#include <weft/auction/messages.hpp>

#include "schema.hpp"

namespace weft::wire {

using auction::Award, auction::Bid, auction::Board, auction::Call, auction::Causality, auction::Contract,
    auction::Edition, auction::Excuse, auction::Hello, auction::Listing, auction::Lock, auction::Mission,
    auction::Node, auction::Offer, auction::Proposal, auction::Reply, auction::RollCall, auction::Round,
    auction::Rules, auction::Stance, auction::Utility, auction::Wait;

template <>
inline constexpr std::array words<Node::Kind>{"leaf", "all", "any"};
template <>
inline constexpr std::array words<Node::State>{"open", "running", "done", "failed", "abandoned"};
template <>
inline constexpr std::array words<auction::Protocol>{"ssi", "task-tree", "htn", "ssac", "d-ssac"};
template <>
inline constexpr std::array words<auction::BidRule>{"marginal", "total", "inflated"};
template <>
inline constexpr std::array words<auction::Resale>{"optimistic", "pessimistic"};
template <>
inline constexpr std::array words<Call::Purpose>{"bids",    "resale", "utilities", "consensus",
                                                 "excuses", "close",  "notice"};

template <>
inline constexpr std::tuple keys<auction::Task>{
    key("name", &auction::Task::name), key("args", &auction::Task::args),
    key("release", &auction::Task::release), key("due", &auction::Task::due),
    key("priority", &auction::Task::priority)};
template <>
inline constexpr std::tuple keys<Contract>{
    key("holder", &Contract::holder), key("manager", &Contract::manager), key("price", &Contract::price)};
template <>
inline constexpr std::tuple keys<Causality>{
    key("needs", &Causality::needs), key("forbids", &Causality::forbids), key("adds", &Causality::adds),
    key("deletes", &Causality::deletes)};
template <>
inline constexpr std::tuple keys<Node::Precedence>{need("first", &Node::Precedence::first),
                                                   need("second", &Node::Precedence::second)};
template <>
inline constexpr std::tuple keys<Node>{
    key("label", &Node::label),      key("kind", &Node::kind),
    key("task", &Node::task),        key("children", &Node::children),
    key("order", &Node::order),      key("indivisible", &Node::indivisible),
    key("apart", &Node::apart),      key("causality", &Node::causality),
    key("chosen", &Node::chosen),    key("state", &Node::state),
    key("contract", &Node::contract)};
template <>
inline constexpr std::tuple keys<Rules>{need("protocol", &Rules::protocol),
                                        key("bid_rule", &Rules::bid_rule),
                                        key("lot_size", &Rules::lot_size),
                                        key("largest_bundle", &Rules::largest_bundle),
                                        key("redecompose", &Rules::redecompose),
                                        key("selective", &Rules::selective),
                                        key("restricted_bids", &Rules::restricted_bids),
                                        key("resales", &Rules::resales),
                                        key("resale_prices", &Rules::resale_prices),
                                        key("resale", &Rules::resale),
                                        key("range", &Rules::range),
                                        key("opportunity_cost", &Rules::opportunity_cost),
                                        key("simultaneous", &Rules::simultaneous)};
template <>
inline constexpr std::tuple keys<Mission>{need("root", &Mission::root), key("facts", &Mission::facts)};
template <>
inline constexpr std::tuple keys<Wait>{need("first", &Wait::first), need("second", &Wait::second)};
template <>
inline constexpr std::tuple keys<Edition>{need("mission", &Edition::mission), need("term", &Edition::term),
                                          need("chair", &Edition::chair), need("version", &Edition::version)};
template <>
inline constexpr std::tuple keys<Board>{
    need("edition", &Board::edition), need("rules", &Board::rules),  need("mission", &Board::mission),
    need("agendas", &Board::agendas), key("absent", &Board::absent), key("waits", &Board::waits),
    need("labels", &Board::labels),   key("world", &Board::world),   key("closed", &Board::is_closed)};

template <>
inline constexpr std::tuple keys<Listing>{need("label", &Listing::label), key("reserve", &Listing::reserve)};
template <>
inline constexpr std::tuple keys<Bid>{need("label", &Bid::label), need("price", &Bid::price),
                                      key("position", &Bid::position), key("plan", &Bid::plan)};
template <>
inline constexpr std::tuple keys<Award>{need("winner", &Award::winner), need("bid", &Award::bid)};
template <>
inline constexpr std::tuple keys<Offer>{need("bidder", &Offer::bidder), need("label", &Offer::label),
                                        need("price", &Offer::price)};
template <>
inline constexpr std::tuple keys<Round>{key("bids", &Round::bids)};
template <>
inline constexpr std::tuple keys<Excuse>{need("label", &Excuse::label), key("proved", &Excuse::proved),
                                         key("cause", &Excuse::cause)};
template <>
inline constexpr std::tuple keys<Utility>{key("gives", &Utility::gives), key("takes", &Utility::takes),
                                          key("positions", &Utility::positions),
                                          need("gain", &Utility::gain)};
template <>
inline constexpr std::tuple keys<Lock>{need("generation", &Lock::generation), need("holder", &Lock::holder),
                                       key("price", &Lock::price)};
template <>
inline constexpr std::tuple keys<Proposal>{need("partner", &Proposal::partner),
                                           need("partner_step", &Proposal::partner_step),
                                           need("change", &Proposal::change)};

template <>
inline constexpr std::tuple keys<Call>{
    need("purpose", &Call::purpose),        key("serial", &Call::serial),      key("asked", &Call::asked),
    key("seller", &Call::seller),           key("listings", &Call::listings),  key("range", &Call::range),
    key("with_others", &Call::with_others), key("overdue", &Call::is_overdue), need("board", &Call::board)};
template <>
inline constexpr const char* type_name<Call> = "call";
template <>
inline constexpr std::tuple keys<Reply>{need("edition", &Reply::edition),    need("serial", &Reply::serial),
                                        key("load", &Reply::load),           key("bids", &Reply::bids),
                                        key("awards", &Reply::awards),       key("round", &Reply::round),
                                        key("utilities", &Reply::utilities), key("agenda", &Reply::agenda),
                                        key("excuses", &Reply::excuses),     key("silent", &Reply::silent)};
template <>
inline constexpr const char* type_name<Reply> = "reply";
template <>
inline constexpr std::tuple keys<Stance>{
    need("edition", &Stance::edition), need("serial", &Stance::serial), need("step", &Stance::step),
    key("range", &Stance::range),      need("locks", &Stance::locks),   key("utilities", &Stance::utilities),
    key("proposal", &Stance::proposal)};
template <>
inline constexpr const char* type_name<Stance> = "stance";
template <>
inline constexpr std::tuple<> keys<RollCall>;
template <>
inline constexpr const char* type_name<RollCall> = "roll_call";
template <>
inline constexpr std::tuple keys<Hello>{key("mission", &Hello::mission)};
template <>
inline constexpr const char* type_name<Hello> = "hello";

}  // namespace weft::wire
