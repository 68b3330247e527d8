#include "io/network/units.hpp"

#include <array>
#include <cmath>

#include "io/text/lines.hpp"

namespace treecast::io {
namespace {

struct KnownUnit {
  std::string_view symbol;
  Dimension dimension;
  double size;
  std::string_view spellings;
};

constexpr std::array<KnownUnit, 33> kKnownUnits{{
    {"mm", Dimension::length, 1e3, "mm millimeters millimetres"},
    {"cm", Dimension::length, 1e4, "cm centimeters centimetres"},
    {"dm", Dimension::length, 1e5, "dm"},
    {"m", Dimension::length, 1e6, "m meter meters metre metres"},
    {"km", Dimension::length, 1e9, "km kilometer kilometers kilometre kilometres"},
    {"in", Dimension::length, 25400, "in inch inches"},
    {"ft", Dimension::length, 304800, "ft foot feet lf"},
    {"yd", Dimension::length, 914400, "yd yard yards"},
    {"mi", Dimension::length, 1609344000, "mi mile miles"},
    {"ns", Dimension::time, 1, "ns nsec nanoseconds"},
    {"us", Dimension::time, 1e3,
     "us \u00B5s \u03BCs usec \u00B5sec microsecond microseconds micros"},
    {"ms", Dimension::time, 1e6, "ms msec msecs millisecond milliseconds millis"},
    {"s", Dimension::time, 1e9, "s sec secs second seconds"},
    {"min", Dimension::time, 6e10, "min mins minute minutes"},
    {"h", Dimension::time, 3.6e12, "h hr hrs hour hours"},
    {"uW", Dimension::power, 1, "uw \u00B5w \u03BCw"},
    {"mW", Dimension::power, 1e3, "mw milliwatt milliwatts"},
    {"W", Dimension::power, 1e6, "w watt watts"},
    {"kW", Dimension::power, 1e9, "kw"},
    {"dBm", Dimension::power, 1e3, "dbm dbmw"},
    {"dBW", Dimension::power, 1e6, "dbw"},
    {"dB", Dimension::unknown, 1, "db"},
    {"EUR", Dimension::money, 1, "eur € euro euros"},
    {"USD", Dimension::money, 1, "usd $ us$ dollar dollars"},
    {"GBP", Dimension::money, 1, "gbp £"},
    {"JPY", Dimension::money, 1, "jpy ¥ ￥"},
    {"INR", Dimension::money, 1, "inr ₹ rs rs."},
    {"CHF", Dimension::money, 1, "chf fr. sfr."},
    {"BRL", Dimension::money, 1, "brl r$"},
    {"PLN", Dimension::money, 1, "pln zł"},
    {"CZK", Dimension::money, 1, "czk kč"},
    {"%", Dimension::share, 1, "% pct percent"},
    {"deg", Dimension::angle, 1, "deg ° degree degrees"},
}};

constexpr std::string_view kOtherCurrencies =
    "aud cad nzd cny hkd sgd krw sek nok dkk huf mxn zar rub uah ils kr kr. a$ c$ ₩ ₽ ₺ ₪ "
    "₱ "
    "₦";

}  // namespace

Unit to_unit(std::string_view text) {
  const std::string word = lower_case(trim(text));
  if (word.empty() || word == "-") return {};
  for (const KnownUnit& known : kKnownUnits) {
    if (is_among(word, known.spellings))
      return {std::string(known.symbol), known.dimension, known.size,
              known.symbol.starts_with("dB")};
  }
  return {word, is_among(word, kOtherCurrencies) ? Dimension::money : Dimension::unknown};
}

bool is_convertible(const Unit& from, const Unit& to) {
  const bool has_scale = from.dimension == Dimension::length || from.dimension == Dimension::time ||
                         from.dimension == Dimension::power;
  return from.symbol == to.symbol || (has_scale && from.dimension == to.dimension);
}

double converted(double value, const Unit& from, const Unit& to) {
  if (from.is_in_decibels) value = std::pow(10, value / 10);
  // One operation with a whole ratio, so that 500 us is exactly half a ms.
  return from.size >= to.size ? value * (from.size / to.size) : value / (to.size / from.size);
}

}  // namespace treecast::io
