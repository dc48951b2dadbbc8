find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts Svg)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(chartroom_ui STATIC ${sources})
# Told that this is C++20, the moc of Qt 6.4 stumbles over the standard library's concepts.
set_target_properties(chartroom_ui PROPERTIES AUTOMOC ON AUTOMOC_COMPILER_PREDEFINES OFF)
# Qt's keywords would take words that core uses, such as "slots".
target_compile_definitions(chartroom_ui PUBLIC QT_NO_KEYWORDS)
target_link_libraries(chartroom_ui PUBLIC Chartroom::core Qt6::Widgets Qt6::Charts PRIVATE Qt6::Svg)

file(GLOB pictures CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.png)
qt_add_resources(chartroom_ui manual_pictures PREFIX /docs BASE ${PROJECT_SOURCE_DIR}/docs FILES ${pictures})
