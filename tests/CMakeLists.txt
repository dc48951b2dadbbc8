find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC Chartroom::core GTest::gtest)

file(GLOB core_tests CONFIGURE_DEPENDS core/*.cpp)
add_executable(core_tests ${core_tests})
target_link_libraries(core_tests PRIVATE test_support GTest::gtest_main)
gtest_discover_tests(core_tests DISCOVERY_MODE PRE_TEST)

if(CHARTROOM_WINDOW)
    find_package(Qt6 REQUIRED COMPONENTS Test)
    file(GLOB ui_tests CONFIGURE_DEPENDS ui/*.cpp)
    add_executable(ui_tests ${ui_tests})
    target_link_libraries(ui_tests PRIVATE test_support chartroom_ui Qt6::Test)
    target_compile_definitions(ui_tests PRIVATE CHARTROOM_SOURCE="${PROJECT_SOURCE_DIR}")
    gtest_discover_tests(ui_tests DISCOVERY_MODE PRE_TEST)
endif()

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME CommandLine COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/app/command_line_test.py)
set(environment "CHARTROOM_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
add_test(NAME Manual COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/app/manual_test.py)
add_test(NAME Nltk COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/app/nltk_test.py)
set_tests_properties(Nltk PROPERTIES SKIP_RETURN_CODE 77)
set_tests_properties(CommandLine Manual Nltk PROPERTIES ENVIRONMENT ${environment})
if(UNIX AND NOT CMAKE_CXX_FLAGS_RELEASE MATCHES sanitize) # a sanitizer's shadow memory fits no cap and no plain link
    add_test(NAME Limits COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/app/limits_test.py)
    set_tests_properties(Limits PROPERTIES ENVIRONMENT ${environment})
    add_test(NAME Package COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/app/package_test.py
        ${CMAKE_COMMAND} ${PROJECT_BINARY_DIR})
endif()
