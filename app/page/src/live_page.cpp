#include <array>

#include <weft/page/page.hpp>

#include "skeleton.hpp"

namespace weft::page {
namespace {

/// Only the page's own script and style apply, and the script can make no markup from text.
constexpr std::string_view live_policy =
    "default-src 'none'; connect-src 'self'; base-uri 'none'; form-action 'none'; "
    "require-trusted-types-for 'script'; script-src "
#include "live_script.sha256.inc"
    "; style-src "
#include "live_style.sha256.inc"
    ;

constexpr auto live_style = std::to_array<std::string_view>({
#include "live_style.inc"
});

constexpr auto live_script = std::to_array<std::string_view>({
#include "live_script.inc"
});

constexpr std::string_view notices_markup =
#include "notices.html.inc"
    ;

constexpr std::string_view state_markup =
#include "state.html.inc"
    ;

constexpr std::string_view form_markup =
#include "form.html.inc"
    ;

constexpr std::string_view list_markup =
#include "list.html.inc"
    ;

}  // namespace

std::string write_live_page() {
  return fill_skeleton({{"/* policy */", live_policy},
                        {"/* style */", joined(live_style)},
                        {"<!-- notices -->", notices_markup},
                        {"<!-- state -->", state_markup},
                        {"<!-- form -->", form_markup},
                        {"<!-- list -->", list_markup},
                        {"/* document */", "null"},
                        {"/* script */", joined(live_script)}});
}

}  // namespace weft::page
