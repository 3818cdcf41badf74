#pragma once

#include <weft/acting/messages.hpp>

#include "schema.hpp"

namespace weft::wire {

using acting::Account, acting::Information, acting::Intention, acting::Pending, acting::Phrase,
    acting::Withdrawal;

template <>
inline constexpr std::array words<acting::Request::Purpose>{"plan", "perform"};
template <>
inline constexpr std::tuple keys<Phrase>{need("name", &Phrase::name), key("args", &Phrase::args)};

template <>
inline constexpr std::tuple keys<Information>{need("author", &Information::author),
                                              need("serial", &Information::serial),
                                              need("news", &Information::news)};
template <>
inline constexpr const char* type_name<Information> = "information";
template <>
inline constexpr std::tuple keys<Intention>{need("serial", &Intention::serial),
                                            key("goal", &Intention::goal)};
template <>
inline constexpr const char* type_name<Intention> = "intention";
template <>
inline constexpr std::tuple keys<acting::Request>{
    need("ticket", &acting::Request::ticket), need("purpose", &acting::Request::purpose),
    need("task", &acting::Request::task), key("chain", &acting::Request::chain)};
template <>
inline constexpr const char* type_name<acting::Request> = "request";
template <>
inline constexpr std::tuple keys<Pending>{
    need("ticket", &Pending::ticket), key("queued", &Pending::is_queued), key("awaits", &Pending::awaits)};
template <>
inline constexpr const char* type_name<Pending> = "pending";
template <>
inline constexpr std::tuple keys<Account>{need("ticket", &Account::ticket), need("chance", &Account::chance),
                                          key("cost", &Account::cost),      key("wait", &Account::wait),
                                          key("reward", &Account::reward),  key("cause", &Account::cause),
                                          key("changes", &Account::changes)};
template <>
inline constexpr const char* type_name<Account> = "account";
template <>
inline constexpr std::tuple keys<Withdrawal>{need("ticket", &Withdrawal::ticket)};
template <>
inline constexpr const char* type_name<Withdrawal> = "withdrawal";

}  // namespace weft::wire
