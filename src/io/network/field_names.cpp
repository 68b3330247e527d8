#include "io/network/field_names.hpp"

#include <algorithm>
#include <array>

#include "io/network/units.hpp"
#include "io/text/lines.hpp"

namespace treecast::io {

namespace {

struct Spellings {
  std::string_view name;
  std::string_view all;  ///< The likelier come first.
  std::string_view doubtful;
};

/// In the order of `Meaning`.
constexpr std::array<Spellings, 31> kSpellings{{
    {"id",
     "id nodeid moteid sensorid stationid siteid deviceid identifier node mote sensor station site "
     "device vertex point nodename sensorname name nom label city no nr num number index osmid "
     "vertexid nodes",
     "nodename sensorname name nom label city"},
    {"label", "label name nodename sensorname city"},
    {"x",
     "x xlocation xcoord xcoordinate xpos xposition posx positionx coordx locationx xloc east "
     "easting"},
    {"y",
     "y ylocation ycoord ycoordinate ypos yposition posy positiony coordy locationy yloc north "
     "northing"},
    {"z",
     "z zlocation zcoord zcoordinate zpos zposition posz positionz coordz locationz zloc height "
     "altitude alt elevation",
     "height altitude alt elevation"},
    {"position", "pos position coords coord coordinates xy xyz location wkt geometry geom",
     "location geometry geom"},
    {"latitude", "latitude lat"},
    {"longitude", "longitude lon long lng"},
    {"role", "role noderole rolle rôle type nodetype kind", "type nodetype kind"},
    {"source", "issource isroot isgateway isbasestation source root gateway"},
    {"destination",
     "isdestination isdest isterminal isreceiver istarget issink isrequired iscustomer mustconnect "
     "destination dest terminal receiver target required"},
    {"relay", "isrelay issteiner isoptional steiner relay optional"},
    {"reliability", "reliability q rel probability prob availability"},
    {"delay", "delay latency linkdelay forwardingdelay nodedelay time", "time"},
    {"deadline", "deadline maxdelay delaybound"},
    {"from",
     "from fromnode fromid nodefrom source sourcenode sourceid src tail origin start node1 nodea "
     "id1 sitea von u"},
    {"to",
     "to tonode toid nodeto target targetnode targetid dst dest destination head end node2 nodeb "
     "id2 siteb nach v"},
    {"cost",
     "cost totalcost costs linkcost kosten coût weight power txpower price dist distance length "
     "len km metric w fee capex preis prix eur usd gbp",
     "weight power txpower dist distance length len km metric w"},
    {"reverse-cost",
     "reversecost revcost rcost costreverse costrev costback backcost backwardcost costbackward "
     "costba returncost"},
    {"length", "length len linklength cablelength distance dist länge laenge longueur km m miles"},
    {"directed",
     "directed oneway isdirected isoneway unidirectional direction dir arrows type edgetype "
     "linktype",
     "direction dir arrows type edgetype linktype"},
    {"two-way",
     "bidirectional twoway isbidirectional istwoway undirected bothways bidir reversible",
     "reversible"},
    {"reliability",
     "reliability linkreliability pdr prr deliveryratio packetdeliveryratio deliveryrate "
     "packetreceptionratio successrate q rel probability prob availability"},
    {"rssi",
     "rssi rss meanrssi avgrssi rssimean rssiavg rxpower receivedpower signalstrength signal"},
    {"tx-power", "txpower transmitpower sentpower ptx txp power"},
    {"sensitivity", "sensitivity rxsensitivity receiversensitivity"},
    {"prize", "prize prizes profit revenue penalty reward benefit income",
     "profit revenue penalty reward benefit income"},
    {"cost", "cost costs kosten coût price weight nodeweight fee capex",
     "price weight nodeweight fee capex"},
    {"range", "range radius maxrange radiorange txrange maxpower"},
    {"in-service", "active enabled inservice available allowed feasible usable status state"},
    {"out-of-service", "disabled blocked deleted excluded closed inactive down forbidden failed"},
}};

/// In pairs, the two ends' parts of names such as "from bus" and "to bus", or "site 1" and "site
/// 2".
constexpr std::string_view kEndWords =
    "from to source target source destination source dest src dst src dest src tgt tail head "
    "origin destination origin dest start end von nach u v 1 2 a b a z source sink parent child "
    "sender receiver tx rx transmitter receiver init term f t i j von bis de vers 0 1 "
    "upstream downstream input target local remote quelle ziel";

const std::vector<std::string_view>& end_words() {
  static const std::vector<std::string_view> kWords = [] {
    std::vector<std::string_view> words;
    split_words(kEndWords, words);
    return words;
  }();
  return kWords;
}

constexpr std::string_view kNodeWords =
    "node nodeid id site siteid vertex bus station point city name end endpoint router switch "
    "device mote sensor host location junction pop knoten var n v";

/// What stands for the node in a name with this end's word at its start or end.
std::optional<std::string_view> stem_beside(std::string_view name, std::string_view word,
                                            bool in_front) {
  if (in_front ? !name.starts_with(word) : !name.ends_with(word)) return std::nullopt;
  const std::string_view stem = name.substr(in_front ? word.size() : 0, name.size() - word.size());
  // One letter alone is as likely to be a node's name in a table with no header.
  const bool is_fair =
      stem.empty() ? word.size() > 1 || is_among(word, "u v i j") : is_among(stem, kNodeWords);
  return is_fair ? std::optional(stem) : std::nullopt;
}

std::vector<std::string> words_of(std::string_view text) {
  const auto is_small = [&](size_t at) { return text[at] >= 'a' && text[at] <= 'z'; };
  std::string spaced;
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (at > 1 && c >= 'A' && c <= 'Z' && is_small(at - 1) && is_small(at - 2)) spaced += ' ';
    if (c == '/' || c == '%' || c == '$') {
      spaced += c == '/' ? " per " : c == '%' ? " pct " : " usd ";
    } else {
      spaced += is_letter(c) || is_digit(c) ? c : ' ';
    }
  }
  spaced = lower_case(spaced);
  std::vector<std::string_view> words;
  split_words(spaced, words);
  return {words.begin(), words.end()};
}

/// Takes "per km", "per 100 m", "per route km" or "km-1" out of the words, and returns its length.
std::string take_rate(std::vector<std::string>& words) {
  const auto is_length = [](std::string_view word) {
    return to_unit(word.substr(std::min(word.find_first_not_of("0123456789"), word.size())))
               .dimension == Dimension::length;
  };
  if (words.size() > 2 && words.back() == "1" && is_length(words[words.size() - 2])) {
    words.back() = words[words.size() - 2];
    words[words.size() - 2] = "per";
  }
  const auto is_per = [](const std::string& word) { return is_among(word, "per pro par je"); };
  for (auto per = std::ranges::find_if(words, is_per); per != words.end();
       per = std::find_if(per + 1, words.end(), is_per)) {
    const auto reach = per + std::min<std::ptrdiff_t>(3, words.end() - per);
    auto unit = std::find_if(per + 1, reach, is_length);
    if (unit == reach)
      unit = std::find_if(per + 1, reach,
                          [](const std::string& word) { return is_among(word, "unit length"); });
    if (unit == reach) continue;
    std::string length = !is_length(*unit) ? "unit" : (to_number(unit[-1]) ? unit[-1] : "") + *unit;
    words.erase(per, per == words.begin() ? unit + 1 : words.end());
    return length;
  }
  return "";
}

/// As in "Monthly cost", but not "cost centre".
bool has_word_for_cost(std::string_view name) {
  const size_t at = name.find("cost");
  return at != std::string_view::npos &&
         !is_among(name.substr(at + 4), "center centre code id type class category currency unit");
}

std::optional<Fit> fit_of(const std::string& name, Meaning meaning) {
  const Spellings& spellings = kSpellings[static_cast<int>(meaning)];
  const size_t rank = rank_among(name, spellings.all);
  if (rank != std::string_view::npos) return Fit{rank, is_among(name, spellings.doubtful)};
  const bool is_cost = meaning == Meaning::cost || meaning == Meaning::node_cost;
  if (is_cost && has_word_for_cost(name)) return Fit{rank_among("costs", spellings.all) - 1};
  const auto has = [&](std::string_view part) { return name.find(part) != std::string::npos; };
  const bool is_one = (meaning == Meaning::prize && has("prize")) ||
                      (meaning == Meaning::role && name.ends_with("role")) ||
                      (meaning == Meaning::in_service && name.ends_with("status")) ||
                      (meaning >= Meaning::in_service && name.starts_with("is") &&
                       is_among(name.substr(2), spellings.all));
  if (is_one) return Fit{spellings.all.size()};
  if (meaning == Meaning::directed && (has("direction") || has("oneway")) && !has("bidirection"))
    return Fit{spellings.all.size(), true};
  return std::nullopt;
}

}  // namespace

std::string_view name_of(Meaning meaning) { return kSpellings[static_cast<int>(meaning)].name; }

std::vector<std::string> FieldName::without_units(std::string_view text) {
  std::vector<std::string> words = words_of(text);
  if (std::string per = take_rate(words); !per.empty()) per_ = std::move(per);
  while (!words.empty()) {
    const Unit unit = to_unit(words.back());
    // "delay min" is a minimum, and "length in" has lost its unit already.
    const bool is_word = is_among(words.back(), "min h second");
    if (is_word || (unit.dimension == Dimension::unknown && !unit.is_in_decibels)) break;
    if (unit_.empty() && words.back() != "in") unit_ = unit.symbol;
    if (words.size() == 1) {
      if (unit.dimension == Dimension::money) words = {lower_case(unit.symbol)};
      break;
    }
    words.pop_back();
  }
  return words;
}

FieldName::FieldName(std::string_view written) {
  const size_t open = written.find_first_of("([");
  std::string_view bracketed;
  if (open != std::string_view::npos)
    bracketed = trim(written.substr(open + 1, written.find_first_of(")]", open) - open - 1));
  // As in "X (longitude)".
  if (is_among(lower_case(bracketed), "latitude lat longitude lon long lng")) {
    plain_ = leaf_ = lower_case(bracketed);
    return;
  }
  const std::string_view name = written.substr(0, open);
  plain_ = leaf_ = fmt::format("{}", fmt::join(without_units(name), ""));
  if (const size_t dot = name.rfind('.'); dot != std::string_view::npos && dot + 1 < name.size())
    leaf_ = fmt::format("{}", fmt::join(without_units(name.substr(dot + 1)), ""));
  for (const std::string& word : words_of(name.substr(0, name.rfind('.') + 1)))
    is_styling_ = is_styling_ || word.ends_with("graphics") ||
                  is_among(word, "style font viz color colour shadow scaling");
  for (const std::string& word : words_of(name))
    has_price_word_ =
        has_price_word_ ||
        is_among(word, "price prices fee fees fare rent tariff capex opex kosten preis prix");
  if (leaf_.size() == 1 && leaf_ == lower_case(unit_)) unit_.clear();  // "w" is a weight.
  if (!bracketed.empty()) set_unit(bracketed);
}

void FieldName::set_unit(std::string_view unit) {
  std::vector<std::string> words = words_of(unit);
  // A "cost/km" in EUR is still a rate.
  if (std::string per = take_rate(words); !per.empty() || unit.empty()) per_ = std::move(per);
  if (words.size() > 1 && words.front() == "in") words.erase(words.begin());
  const bool is_known = to_unit(unit).dimension != Dimension::unknown;
  unit_ = to_unit(is_known ? std::string(unit) : fmt::format("{}", fmt::join(words, " "))).symbol;
}

bool FieldName::is_index() const {
  return is_among(plain_, "unnamed0 index") || (plain_.empty() && unit_.empty());
}

std::optional<Fit> FieldName::fit(Meaning meaning) const {
  constexpr size_t kNested = 1000;
  std::optional<Fit> fit = fit_of(plain_, meaning);
  if (!fit && leaf_ != plain_) fit = fit_of(leaf_, meaning);
  if (is_styling_ && meaning != Meaning::x && meaning != Meaning::y) return std::nullopt;
  const Spellings& spellings = kSpellings[static_cast<int>(meaning)];
  const bool is_price =
      has_price_word_ ||
      (!per_.empty() && (to_unit(unit_).dimension == Dimension::money || leaf_ == "rate"));
  if (!fit && is_price && (meaning == Meaning::cost || meaning == Meaning::node_cost))
    fit = {spellings.all.size(), meaning == Meaning::node_cost};
  if (!fit) return fit;
  // A rate comes after a link's whole cost, and before its length.
  if (meaning == Meaning::cost && !per_.empty()) fit = {rank_among("weight", spellings.all) - 1};
  if (leaf_ != plain_ && !is_among(plain_, spellings.all)) fit->rank += kNested;
  return fit;
}

std::optional<Fit> fit_as_ends(const FieldName& from, const FieldName& to) {
  constexpr size_t kNew = 1000;
  constexpr size_t kMixed = 10'000;
  const std::optional<Fit> tail = from.fit(Meaning::from);
  const std::optional<Fit> head = to.fit(Meaning::to);
  for (size_t k = 0; k < 2 * end_words().size(); ++k) {
    const std::string_view first = end_words()[k / 4 * 2];
    const std::string_view second = end_words()[k / 4 * 2 + 1];
    const bool in_front = k % 2 == 0;
    const bool by_leaf = k % 4 >= 2;
    const auto stem = stem_beside(by_leaf ? from.leaf() : from.plain(), first, in_front);
    if (stem && stem == stem_beside(by_leaf ? to.leaf() : to.plain(), second, in_front))
      return Fit{tail && head ? tail->rank + head->rank : kNew + k};
  }
  if (!tail || !head) return std::nullopt;
  return Fit{kMixed + tail->rank + head->rank, true};
}

bool could_be_head(const FieldName& name) {
  const auto has = [&](std::string_view word) {
    return stem_beside(name.plain(), word, true) || stem_beside(name.plain(), word, false) ||
           stem_beside(name.leaf(), word, true) || stem_beside(name.leaf(), word, false);
  };
  return name.fit(Meaning::to) || std::ranges::any_of(end_words(), has);
}

bool is_name_of(std::string_view given, std::string_view field) {
  if (same_word(given, field)) return true;
  const FieldName wanted(given);
  const FieldName name(field);
  const bool has_its_units =
      wanted.per() == name.per() && (wanted.unit().empty() || wanted.unit() == name.unit());
  return has_its_units &&
         (wanted.plain() == name.plain() || (wanted.plain() == "index" && name.is_index()));
}

}  // namespace treecast::io
