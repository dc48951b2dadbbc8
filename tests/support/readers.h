// Each reader with what follows it, as the fuzzers drive them. Any input may be refused; none may crash.
#pragma once

#include <string_view>

namespace chartroom::test {

/// `reader` is grammar (either notation), program, encoding, suite or lesson. Gives false if the input was refused.
/// Throws std::logic_error if something that was written does not read back.
bool feed(std::string_view reader, std::string_view bytes);

} // namespace chartroom::test
