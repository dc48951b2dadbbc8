find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts Svg)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(chartroom_ui STATIC ${sources})
compile_in_units(chartroom_ui)
# Told that this is C++20, the moc of Qt 6.4 stumbles over the standard library's concepts.
set_target_properties(chartroom_ui PROPERTIES AUTOMOC ON AUTOMOC_COMPILER_PREDEFINES OFF)
# Qt's keywords would take words that core uses, such as "slots".
target_compile_definitions(chartroom_ui PUBLIC QT_NO_KEYWORDS)
target_link_libraries(chartroom_ui PUBLIC Chartroom::core Qt6::Widgets Qt6::Charts PRIVATE Qt6::Svg)

file(GLOB pictures CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/docs/*.png)
list(TRANSFORM pictures REPLACE "(.+)" "<file alias=\"\\1\">${PROJECT_SOURCE_DIR}/\\1</file>")
list(JOIN pictures "" pictures)
file(CONFIGURE OUTPUT pictures.qrc CONTENT "<RCC><qresource>${pictures}</qresource></RCC>")
target_sources(chartroom_ui PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/pictures.qrc)
set_target_properties(chartroom_ui PROPERTIES AUTORCC ON)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # The window's time goes into Qt and core, so more optimisation would only lengthen the build.
    target_compile_options(chartroom_ui PUBLIC $<$<CONFIG:Release>:-Og>)
endif()
