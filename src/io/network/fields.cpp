#include "io/network/fields.hpp"

#include <algorithm>
#include <map>

#include "io/text/lines.hpp"
#include "util/containers.hpp"

namespace treecast::io {

namespace {

/// The position of a word in a list of words, or npos.
size_t rank_in(std::string_view list, const std::string& word) {
  return word.empty() ? std::string::npos : (" " + std::string(list) + " ").find(" " + word + " ");
}

/// The likelier spellings come first.
std::string_view spellings_of(Meaning meaning) {
  static const std::map<Meaning, std::string_view> kSpellings{
      {Meaning::id,
       "id nodeid moteid sensorid stationid siteid deviceid identifier node mote sensor station "
       "site device "
       "vertex point nodename sensorname name nom label city no nr num number index"},
      {Meaning::label, "label name nodename sensorname city"},
      {Meaning::x,
       "x xlocation xcoord xcoordinate xpos xposition posx positionx coordx locationx xloc east "
       "easting"},
      {Meaning::y,
       "y ylocation ycoord ycoordinate ypos yposition posy positiony coordy locationy yloc north "
       "northing"},
      {Meaning::z,
       "z zlocation zcoord zcoordinate zpos zposition posz positionz coordz locationz zloc height "
       "altitude alt elevation"},
      {Meaning::latitude, "latitude lat"},
      {Meaning::longitude, "longitude lon long lng"},
      {Meaning::role, "role noderole rolle rôle type nodetype kind"},
      {Meaning::reliability, "reliability q rel probability prob availability"},
      {Meaning::delay, "delay latency linkdelay forwardingdelay nodedelay time"},
      {Meaning::deadline, "deadline maxdelay delaybound"},
      {Meaning::from,
       "from fromnode fromid nodefrom source sourcenode sourceid src tail origin start node1 nodea "
       "id1 sitea von u"},
      {Meaning::to,
       "to tonode toid nodeto target targetnode targetid dst dest destination head end node2 nodeb "
       "id2 siteb nach v"},
      {Meaning::cost,
       "cost costs linkcost kosten coût weight power price dist distance length len km metric w"},
      {Meaning::directed, "directed oneway direction"}};
  return kSpellings.at(meaning);
}

}  // namespace

std::string unit_of(std::string_view name) {
  const size_t open = name.find_first_of("([");
  if (open == std::string::npos) return "";
  return lower_case(trim(name.substr(open + 1, name.find_first_of(")]", open) - open - 1)));
}

std::string plain_name(std::string_view name) {
  // As in "X (longitude)".
  if (std::string unit = unit_of(name);
      rank_in("latitude lat longitude lon long lng", unit) != std::string::npos)
    return unit;
  std::string words;
  for (const char c : lower_case(name.substr(0, name.find_first_of("([")))) {
    words +=
        is_digit(c) || (c >= 'a' && c <= 'z') || static_cast<unsigned char>(c) >= 0x80 ? c : ' ';
  }
  std::vector<std::string_view> parts;
  split_words(words, parts);
  constexpr std::string_view kUnits =
      "in m km cm mm ft meters metres ms us s sec seconds deg degrees eur usd";
  while (parts.size() > 1 && rank_in(kUnits, std::string(parts.back())) != std::string::npos)
    parts.pop_back();
  std::string plain;
  for (const std::string_view part : parts) plain += part;
  return plain;
}

int find_field(const std::vector<std::string>& fields, Meaning meaning, int* rival) {
  int best = -1;
  int second = -1;
  size_t best_rank = std::string::npos;
  for (int k = 0; k < size_of(fields); ++k) {
    const std::string name = plain_name(fields[k]);
    size_t rank = rank_in(spellings_of(meaning), name);
    // As in "Monthly cost": after the word itself, and before its synonyms.
    if (meaning == Meaning::cost && rank == std::string::npos &&
        name.find("cost") != std::string::npos)
      rank = 1;
    if (rank == std::string::npos || rank > best_rank) continue;
    second = rank == best_rank ? k : -1;
    if (rank < best_rank) best = k;
    best_rank = rank;
  }
  if (rival != nullptr) *rival = second;
  return best;
}

std::optional<Role> to_role(std::string_view text) {
  const std::string word = lower_case(text);
  const auto is_in = [&](std::string_view list) {
    return word.find(' ') == std::string::npos && rank_in(list, word) != std::string::npos;
  };
  if (is_in("source src s gateway root sender origin")) return Role::source;
  if (is_in("destination dest dst d terminal t target receiver sink")) return Role::destination;
  if (word.empty() || is_in("relay r router steiner optional none other -")) return Role::relay;
  return std::nullopt;
}

}  // namespace treecast::io
