#pragma once

#include "studies/fronts/budget.hpp"
#include "studies/fronts/verdict.hpp"
#include "studies/report.hpp"

namespace dronetwin {

/// Writes the text, the page and the figures of a comparison of checkers, with the verdict first.
/// The report must have a page. `scope` is a sentence that says which runs were compared.
void report_findings(const Findings& findings, const Budget& budget, const std::string& scope,
                     Report& report);

}  // namespace dronetwin
