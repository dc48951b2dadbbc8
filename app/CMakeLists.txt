find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(chartroom-cli ${cli_sources})
compile_in_units(chartroom-cli)
target_link_libraries(chartroom-cli PRIVATE Chartroom::core CLI11::CLI11 fmt::fmt)
target_compile_definitions(chartroom-cli PRIVATE CHARTROOM_VERSION="${PROJECT_VERSION}")

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(chartroom-cli PRIVATE $<$<CONFIG:Release>:-Og>) # it only reads the arguments
endif()

if(CHARTROOM_WINDOW)
    add_executable(chartroom WIN32 window/main.cpp)
    target_link_libraries(chartroom PRIVATE chartroom_ui)
    target_compile_definitions(chartroom PRIVATE CHARTROOM_VERSION="${PROJECT_VERSION}")
endif()

# Loading ten shared libraries for a few functions each is a sixth of a short run. Where there is an archive beside
# such a library, the command line takes the functions from that.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    find_package(absl REQUIRED)
    find_package(ICU REQUIRED COMPONENTS i18n)
    foreach(library ICU::i18n absl::hash absl::city absl::low_level_hash absl::raw_hash_set absl::strings
            absl::strings_internal absl::int128 absl::throw_delegate absl::raw_logging_internal)
        if(TARGET ${library})
            get_target_property(location ${library} LOCATION)
            string(REGEX REPLACE "[.]so[.0-9]*$" ".a" archive ${location})
            if(EXISTS ${archive})
                target_link_libraries(chartroom-cli PRIVATE ${archive})
            endif()
        endif()
    endforeach()
    target_link_options(chartroom-cli PRIVATE LINKER:--as-needed)
endif()
