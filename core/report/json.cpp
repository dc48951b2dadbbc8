#include "core/report/json.h"

namespace chartroom {

// The library has no numbers beyond double, so such a number travels as a binary value that holds its digits.
Json toJson(Weight weight) {
    if (weight == Weight(0) || std::isnormal(weight.toDouble())) return weight.toDouble();
    const std::string digits = weight.text(10);
    return Json::binary({digits.begin(), digits.end()});
}

Json toJson(const Fragment& fragment) {
    return {{"from", fragment.span.from},
            {"to", fragment.span.to},
            {"category", fragment.category.empty() ? Json() : Json(fragment.category)}};
}

std::string dump(const Json& json) {
    if (json.is_binary()) return {json.get_binary().begin(), json.get_binary().end()};
    if (!json.is_structured()) return json.dump(-1, ' ', false, Json::error_handler_t::replace);
    std::string text;
    for (auto member = json.begin(); member != json.end(); ++member)
        text += (text.empty() ? "" : ",") + (json.is_object() ? dump(member.key()) + ":" : "") + dump(*member);
    return json.is_object() ? "{" + text + "}" : "[" + text + "]";
}

} // namespace chartroom
