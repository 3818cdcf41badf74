#pragma once

// A plan as a web page. docs/page.md describes what it shows.
//
// All that the page knows is one JSON document, whose shape is declared in web/document.d.ts. The script
// draws whichever document it is given, so one page can show one plan after another.

#include <string>
#include <string_view>

#include <weft/core/model.hpp>
#include <weft/core/plan.hpp>

namespace weft::page {

/// The plan must be valid, and have its task tree.
std::string write_document(const Model& model, const Plan& plan);

/// A page that shows the document, and loads nothing.
std::string write_page(std::string_view document);

/// The page of a service, which must serve it at `/`. It reads `v1/view`, whose shape is declared in
/// web/live/service.d.ts, whenever `v1/stream` tells of a change. It holds no data, so it needs no token.
std::string write_live_page();

}  // namespace weft::page
