if(VGDL_PYTHON)
    add_test(NAME python COMMAND Python::Interpreter -m pytest --quiet
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
else()
    add_test(NAME python COMMAND ${CMAKE_COMMAND} -E echo "VGDL_PYTHON is off.")
    set_tests_properties(python PROPERTIES SKIP_REGULAR_EXPRESSION "is off")
endif()
