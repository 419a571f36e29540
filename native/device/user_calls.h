// What the generated adapters of users' natives share. Users' C cannot allocate in the VM, so nothing moves while it
// runs, and it can be lent plain pointers. A function that gives false has thrown.
#pragma once

#include "native.h"

typedef struct {
  // A typed array, or bytes that hold a string as UTF-8. Rooted.
  CsValue owner;
  uint32_t size;
} CsLoan;

typedef struct {
  CsVm *vm;
  CsLoan *loans;
  uint32_t loan_count;
} CsUserCall;

CsUserCall cs_user_begin(CsVm *vm, CsLoan *loans);
bool cs_user_borrow_text(CsUserCall *call, CsHandle string);
bool cs_user_borrow_array(CsUserCall *call, CsHandle array, CsClass element);
// Borrowing may move what was borrowed before, so ask only when all is borrowed.
void *cs_user_data(const CsUserCall *call, uint32_t loan);
// Both throw what chipscript_throw was given.
void cs_user_finish(const CsUserCall *call);
CsValue cs_user_finish_with_text(const CsUserCall *call, const char *text);

// Generated. Calls each module's hook for the end of the app.
void cs_release_user_natives(void);
