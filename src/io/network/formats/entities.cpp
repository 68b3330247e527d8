#include "io/network/formats/entities.hpp"

#include <charconv>
#include <unordered_map>

#include "io/text/bytes.hpp"
#include "io/text/lines.hpp"

namespace treecast::io {
namespace {

/// A number is the code of the name after it, and the further names have the next codes.
constexpr std::string_view kEntityNames =
    "34 quot 38 amp apos 60 lt 62 gt 160 nbsp iexcl cent pound curren yen brvbar sect uml copy "
    "ordf laquo not shy reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm "
    "raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave "
    "Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times "
    "Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring "
    "aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute "
    "ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml 338 OElig oelig "
    "352 Scaron scaron 376 Yuml 402 fnof 710 circ 732 tilde 913 Alpha Beta Gamma Delta Epsilon "
    "Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho 931 Sigma Tau Upsilon Phi Chi Psi "
    "Omega 945 alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron "
    "pi rho sigmaf sigma tau upsilon phi chi psi omega 977 thetasym upsih 982 piv 8194 ensp emsp "
    "8201 thinsp 8204 zwnj zwj lrm rlm 8211 ndash mdash 8216 lsquo rsquo sbquo 8220 ldquo rdquo "
    "bdquo 8224 dagger Dagger bull 8230 hellip 8240 permil 8242 prime Prime 8249 lsaquo rsaquo "
    "8254 oline 8260 frasl 8364 euro 8465 image 8472 weierp 8476 real 8482 trade 8501 alefsym "
    "8592 larr uarr rarr darr harr 8629 crarr 8656 lArr uArr rArr dArr hArr 8704 forall 8706 part "
    "exist 8709 empty 8711 nabla isin notin 8715 ni 8719 prod 8721 sum minus 8727 lowast 8730 "
    "radic 8733 prop infin 8736 ang 8743 and or cap cup int 8756 there4 8764 sim 8773 cong 8776 "
    "asymp 8800 ne equiv 8804 le ge 8834 sub sup nsub 8838 sube supe 8853 oplus 8855 otimes 8869 "
    "perp 8901 sdot 8968 lceil rceil lfloor rfloor 9001 lang rang 9674 loz 9824 spades 9827 clubs "
    "9829 hearts diams ";

std::unordered_map<std::string_view, char32_t> named_codes() {
  std::vector<std::string_view> words;
  split_words(kEntityNames, words);
  std::unordered_map<std::string_view, char32_t> codes;
  char32_t next = 0;
  for (const std::string_view word : words) {
    if (const std::optional<double> code = is_digit(word[0]) ? to_number(word) : std::nullopt) {
      next = static_cast<char32_t>(*code);
    } else {
      codes[word] = next++;
    }
  }
  return codes;
}

/// The character of an entity such as "amp" or "#228"; 0 if it is none.
char32_t entity_code(std::string_view entity) {
  static const std::unordered_map<std::string_view, char32_t> kNamed = named_codes();
  if (!entity.starts_with('#')) return kNamed.contains(entity) ? kNamed.at(entity) : 0;
  const bool is_hex = entity.starts_with("#x") || entity.starts_with("#X");
  unsigned code = 0;
  const char* const end = entity.data() + entity.size();
  if (std::from_chars(entity.data() + (is_hex ? 2 : 1), end, code, is_hex ? 16 : 10).ptr != end)
    return 0;
  return code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : code;
}

}  // namespace

std::string without_entities(std::string_view raw) {
  constexpr size_t kLongestEntity = 10;
  std::string text;
  for (size_t at = 0; at < raw.size(); ++at) {
    const size_t length =
        raw[at] == '&' ? raw.substr(at, kLongestEntity).find(';') : std::string::npos;
    const char32_t code =
        length == std::string::npos ? 0 : entity_code(raw.substr(at + 1, length - 1));
    if (code == 0) {
      text += raw[at];
    } else {
      append_utf8(text, code);
      at += length;
    }
  }
  return text;
}

}  // namespace treecast::io
