#include "io/text/xml.hpp"

#include <expat.h>

#include <exception>
#include <memory>

namespace treecast::io {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

struct XmlPass {
  XML_Parser parser;
  XmlCursor cursor;
  const XmlHandler& on_open;
  const XmlHandler& on_close;
  std::exception_ptr failure;

  /// An exception must not pass through Expat's frames.
  template <class Step>
  static void guarded(void* data, Step step) {
    XmlPass& pass = *static_cast<XmlPass*>(data);
    if (pass.failure) return;
    try {
      pass.cursor.line = static_cast<long>(XML_GetCurrentLineNumber(pass.parser));
      step(pass);
    } catch (...) {
      pass.failure = std::current_exception();
      XML_StopParser(pass.parser, XML_FALSE);
    }
  }

  static void open(void* data, const char* name, const char** attributes) {
    constexpr size_t kDeepestElement = 100;
    guarded(data, [&](XmlPass& pass) {
      pass.cursor.open.emplace_back(without_prefix(name));
      if (pass.cursor.open.size() > kDeepestElement)
        pass.cursor.fail("nested deeper than the limit of {}", kDeepestElement);
      pass.cursor.attributes = attributes;
      pass.on_open(pass.cursor);
      pass.cursor.attributes = nullptr;
      pass.cursor.text.clear();
    });
  }

  static void close(void* data, const char* /*name*/) {
    guarded(data, [](XmlPass& pass) {
      pass.on_close(pass.cursor);
      pass.cursor.open.pop_back();
      pass.cursor.text.clear();
    });
  }

  static void add_text(void* data, const char* text, int length) {
    guarded(data, [&](XmlPass& pass) { pass.cursor.text.append(text, length); });
  }

  static void refuse_doctype(void* data, const char* /*name*/, const char* /*system_id*/,
                             const char* /*public_id*/, int /*has_subset*/) {
    guarded(data, [](XmlPass& pass) {
      pass.cursor.fail("a DOCTYPE is refused, since it can declare entities; delete it");
    });
  }
};

}  // namespace

std::optional<std::string> XmlCursor::attribute(std::string_view name) const {
  for (const char** pair = attributes; pair != nullptr && *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == name) return pair[1];
  }
  return std::nullopt;
}

std::string XmlCursor::required(std::string_view name) const {
  std::optional<std::string> value = attribute(name);
  if (!value) fail("this <{}> has no {}", element(), name);
  return std::move(*value);
}

void read_xml(std::string_view text, const std::string& name, const XmlHandler& on_open,
              const XmlHandler& on_close) {
  // The text is decoded already, whatever its declaration says.
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate("UTF-8"),
                                                                       XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  XmlPass pass{parser.get(), XmlCursor(name), on_open, on_close};
  XML_SetUserData(pass.parser, &pass);
  XML_SetElementHandler(pass.parser, XmlPass::open, XmlPass::close);
  XML_SetCharacterDataHandler(pass.parser, XmlPass::add_text);
  XML_SetStartDoctypeDeclHandler(pass.parser, XmlPass::refuse_doctype);
  if (XML_Parse(pass.parser, text.data(), static_cast<int>(text.size()), XML_TRUE) == XML_STATUS_OK)
    return;
  if (pass.failure) std::rethrow_exception(pass.failure);
  const XML_Error error = XML_GetErrorCode(pass.parser);
  if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
  const bool is_cut_short = error == XML_ERROR_NO_ELEMENTS && !pass.cursor.open.empty();
  throw InputError(
      name, static_cast<long>(XML_GetCurrentLineNumber(pass.parser)),
      "not valid XML: " + (is_cut_short ? "it ends inside " + cited(pass.cursor.element())
                                        : XML_ErrorString(error)));
}

}  // namespace treecast::io
