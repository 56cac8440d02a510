// Parses XML, and finds its elements and attributes by name. Some writers put a namespace prefix on every name.
#pragma once

#include <pugixml.hpp>
#include <string_view>
#include <vector>

namespace stowkit::xml {

/// The text is UTF-8. A tag takes far more room in the tree than in the text, so too many are an InputError.
pugi::xml_parse_result parse(std::string_view text, std::size_t most_tags, unsigned options,
                             pugi::xml_document& document);

inline std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

inline std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node node : parent) {
    if (local_name(node.name()) == name) found.push_back(node);
  }
  return found;
}

inline pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

inline std::string_view attribute(pugi::xml_node node, std::string_view name) {
  return node.find_attribute([&](pugi::xml_attribute each) { return local_name(each.name()) == name; }).value();
}

}  // namespace stowkit::xml
