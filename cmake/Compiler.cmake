set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_C_FLAGS_CHECKED "-O2 -g") # for tests: asserts are on
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_definitions(_XOPEN_SOURCE=700 _DEFAULT_SOURCE VGDL_VERSION_TEXT="${PROJECT_VERSION}")
# Public headers are <vgdl/name.h>; private ones are "folder/name.h".
include_directories(${PROJECT_SOURCE_DIR}/include)
add_compile_options(-iquote${PROJECT_SOURCE_DIR})
# A fused multiply-add rounds differently from Java and would change traces.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-semantic-interposition)

set(VGDL_WARNINGS -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla)
if(VGDL_STRICT)
    list(APPEND VGDL_WARNINGS -Werror)
endif()

if(VGDL_SANITIZE)
    add_compile_options(-fsanitize=${VGDL_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${VGDL_SANITIZE})
endif()
