// Character data, from the tables that scripts/generate/unicode makes.
#pragma once

#include "text.h"

// The properties that C knows by name. A regular expression finds the others with unicodeProperty.
enum { CS_NOT_NORMALIZABLE, CS_HAS_COMPATIBILITY_FORM, CS_CASED, CS_CASE_IGNORABLE };

// False for a property that does not exist.
bool cs_has_property(uint32_t code_point, uint32_t property);

// Leaves a character alone if its upper case takes several.
uint32_t cs_simple_upper(uint32_t code_point);
// Characters that are the same but for case form a ring. This gives the next one in it.
uint32_t cs_next_case_variant(uint32_t code_point);

#define CS_COUNT(table) ((uint32_t)(sizeof(table) / sizeof *(table)))

// How many entries of a sorted table are at most `key`.
uint32_t cs_table_rank(const uint16_t *table, uint32_t count, uint32_t key);
uint32_t cs_wide_table_rank(const uint32_t *table, uint32_t count, uint32_t key);
// The index of `key` in a sorted table, or -1.
int32_t cs_table_search(const uint16_t *table, uint32_t count, uint32_t key);
