#include "io/network/survey.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "io/network/numerals.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

using Decibels = std::vector<std::optional<double>>;

/// By row, in dBm, which is also what numbers with no unit are taken for.
Decibels decibels_in(Fields& table, int field, Meaning meaning) {
  const std::string what = fmt::format("the {}", name_of(meaning));
  Amounts amounts = read_amounts(table, field, what, Scale::any, true, false);
  table.take(field, name_of(meaning), amounts.written_unit.empty() ? "dBm" : amounts.written_unit);
  if (amounts.unit.empty() || amounts.unit.symbol == "dB") return amounts.values;
  if (amounts.unit.dimension != Dimension::power)
    table.records.at_header().fail("{} must be a power, and is in {}", what, amounts.unit.symbol);
  amounts.convert_to(to_unit("mW"));
  for (int k = 0; k < size_of(amounts.values); ++k) {
    std::optional<double>& value = amounts.values[k];
    if (value)
      value = 10 * std::log10(checked_amount(table.records.at(table.records.rows[k]), value, what));
  }
  return amounts.values;
}

/// A receiver's sensitivity: the link's field, else the node's, else the flag.
class Sensitivities {
 public:
  Sensitivities(Fields& links, Fields* nodes) : by_flag_(links.reading.options.sensitivity) {
    if (const int field = links.best(Meaning::sensitivity); field >= 0)
      by_link_ = decibels_in(links, field, Meaning::sensitivity);
    if (const int field = nodes != nullptr ? nodes->best(Meaning::sensitivity) : -1; field >= 0)
      by_node_ = decibels_in(*nodes, field, Meaning::sensitivity);
  }

  std::optional<double> of(int link, int receiver) const {
    if (!by_link_.empty() && by_link_[link]) return by_link_[link];
    return !by_node_.empty() && by_node_[receiver] ? by_node_[receiver] : by_flag_;
  }

 private:
  std::optional<double> by_flag_;
  Decibels by_link_;
  Decibels by_node_;
};

double needed_milliwatts(const Where& where, double loss, double sensitivity) {
  if (sensitivity >= 0) where.fail("a sensitivity in dBm is negative, and this is {}", sensitivity);
  // Without the noise of the sum, equal losses need equal powers.
  const double needed = std::round((sensitivity + loss) * 1e10) / 1e10;
  return checked_amount(where, converted(needed, to_unit("dBm"), to_unit("mW")), "the power in mW");
}

/// The first link that joins the same nodes as an earlier one, the same way or in reverse.
std::optional<int> first_repeat(const Problem& problem, bool in_reverse) {
  std::set<std::pair<int, int>> measured;
  for (int k = 0; k < size_of(problem.links); ++k) {
    const Link& link = problem.links[k];
    const std::pair own(link.from, link.to);
    if (link.from != link.to && measured.contains(in_reverse ? std::pair(link.to, link.from) : own))
      return k;
    measured.insert(own);
  }
  return std::nullopt;
}

bool is_survey(const Fields& links, const Fields* nodes) {
  const ReadOptions& options = links.reading.options;
  const Where header = links.records.at_header();
  const std::vector<int> signals = links.candidates(Meaning::rssi);
  const bool is_meant = options.sensitivity || options.tx_power || links.stated(Meaning::rssi);
  if (is_meant && signals.empty())
    header.fail("--sensitivity and --tx-power need a field with the RSSI; {} names it",
                links.flag_for(Meaning::rssi));
  if (is_meant && links.stated(Meaning::cost))
    header.fail("the powers come either from the RSSI or from --cost-field, not from both");
  if (signals.empty() || links.stated(Meaning::cost) || !links.has_number(signals.front()))
    return is_meant;
  const bool has_sensitivity =
      options.sensitivity || !links.candidates(Meaning::sensitivity).empty() ||
      (nodes != nullptr && !nodes->candidates(Meaning::sensitivity).empty());
  if (has_sensitivity && options.overrides.wireless) return true;
  if (is_meant) header.fail("a power from the RSSI needs the receivers' --sensitivity, in dBm");
  links.reading.guess(
      options.overrides.wireless || has_sensitivity, header,
      links.cite(signals.front()) + " is skipped, so it says nothing of the powers",
      fmt::format("{} or {} settles it", has_sensitivity ? "--wireless" : "--sensitivity",
                  links.flag_to_ignore(signals.front())));
  return false;
}

}  // namespace

std::optional<Costs> read_survey(Fields& links, Fields* nodes, const Problem& problem) {
  if (!is_survey(links, nodes)) return std::nullopt;
  const Records& records = links.records;
  const std::optional<double> flag = links.reading.options.tx_power;
  const Decibels signal = decibels_in(links, links.best(Meaning::rssi), Meaning::rssi);
  const int sent_field = links.best(Meaning::tx_power);
  if (sent_field < 0 && !flag)
    records.at_header().fail(
        "a power from the RSSI needs the power that it was sent with: give it in dBm with "
        "--tx-power, or name its field with {}",
        links.flag_for(Meaning::tx_power));
  const Decibels sent =
      sent_field < 0 ? Decibels(signal.size()) : decibels_in(links, sent_field, Meaning::tx_power);
  const Sensitivities sensitivities(links, nodes);

  Costs costs{
      .by_row = std::vector<TwoCosts>(signal.size()), .unit = to_unit("mW"), .power_unit = "dBm"};
  for (int k = 0; k < size_of(signal); ++k) {
    if (signal[k].value_or(-INFINITY) == -INFINITY) continue;
    const Where where = records.at(records.rows[k]);
    if (!sent[k] && !flag) where.fail("this link has no {}", links.cite(sent_field));
    if (signal[k] == 0)
      where.fail("an RSSI of 0 is no measurement; leave it blank if nothing was heard");
    const double loss = sent[k].value_or(flag.value_or(0)) - *signal[k];
    if (loss < 0)
      where.fail("the RSSI of {} dBm is above the power that was sent; is its sign missing?",
                 *signal[k]);
    const std::optional<double> there = sensitivities.of(k, problem.links[k].to);
    const std::optional<double> back = sensitivities.of(k, problem.links[k].from);
    if (!there) where.fail("this link's receiver has no sensitivity");
    costs.by_row[k].forward = needed_milliwatts(where, loss, *there);
    if (back) costs.by_row[k].backward = needed_milliwatts(where, loss, *back);
  }
  return costs;
}

bool is_survey_one_way(const Fields& links, std::optional<bool> by_format, const Problem& problem) {
  const Records& records = links.records;
  const std::optional<bool> by_flag = links.reading.options.directed;
  const bool has_field =
      !links.candidates(Meaning::directed).empty() || !links.candidates(Meaning::two_way).empty();
  const std::optional<int> reversed = first_repeat(problem, true);
  if (!by_flag && !by_format && !has_field && !reversed) {
    links.reading.warn(records.at_header(),
                       "no link is measured both ways, so each is taken to be as good in reverse",
                       "--direction one-way or two-way settles it");
  }
  const bool is_one_way = by_flag.value_or(by_format.value_or(reversed.has_value()));
  std::optional<int> repeat = first_repeat(problem, false);
  if (!repeat && !is_one_way) repeat = reversed;
  if (repeat) {
    links.reading.warn(records.at(records.rows[*repeat]),
                       "this link is measured in an earlier row too, and a tree may use the better",
                       "keep one row for it to settle it");
  }
  return is_one_way;
}

}  // namespace treecast::io
