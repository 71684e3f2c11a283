# Writes FILES as a C table named SYMBOL into OUTPUT; see fasst_embed().
cmake_minimum_required(VERSION 3.21)

set(rows "")
foreach(path IN LISTS FILES)
    file(RELATIVE_PATH name ${BASE} ${path})
    if(name MATCHES "^\\.\\./")
        get_filename_component(name ${path} NAME)
    endif()
    file(SIZE ${path} size)
    file(READ ${path} hex HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    string(APPEND rows "    {\"${name}\", \"${escaped}\", ${size}},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"support/base/embedded.h\"\n\n"
                     "const fasst_embedded ${SYMBOL}[] = {\n${rows}    {NULL, NULL, 0},\n};\n")
