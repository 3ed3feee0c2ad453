package muffin.header.model;

import java.util.List;

/**
 * What some headers declare.
 *
 * @param declarations the macros in order, and then the rest in order
 * @param structs those that are declared, and those that the declarations need
 * @param enums likewise
 * @param files the files that the declarations were taken from
 * @param otherFiles the files that those include, which declare functions and were not taken
 * @param inputs every file that clang read
 * @param filteredOut how many declarations the user's name filters left out
 */
public record Header(
    List<Declaration> declarations,
    List<StructDefinition> structs,
    List<EnumDefinition> enums,
    List<String> files,
    List<String> otherFiles,
    List<String> inputs,
    int filteredOut) {}
