#include "tests/support/readers.h"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    chartroom::test::feed(CHARTROOM_READER, {reinterpret_cast<const char*>(bytes), size});
    return 0;
}
