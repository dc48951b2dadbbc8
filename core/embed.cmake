# cmake -DROOT=... -DFILES=a,b -DOUTPUT=... -P embed.cmake: writes the source behind text/builtin.h.
string(REPLACE "," ";" FILES "${FILES}")
foreach(file IN LISTS FILES)
    file(READ ${ROOT}/${file} hex HEX)
    string(REGEX REPLACE "(................................................................)" "\\1\"\n\"" hex "${hex}")
    string(REGEX REPLACE "([0-9a-f][0-9a-f])" "\\\\x\\1" hex "${hex}")
    string(APPEND entries "{\"${file}\", \"${hex}\"},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"core/text/builtin.h\"
std::span<const chartroom::BuiltinFile> chartroom::builtinFiles() {
static const BuiltinFile files[] = {\n${entries}};
return files;
}\n")
