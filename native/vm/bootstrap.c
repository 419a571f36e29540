// Building the ROM: run the built-ins' top level in an empty VM, then copy out its heap. Only the build's own VM has
// this.
#include "execute.h"
#include "natives.h"
#include "unit.h"

#ifdef CS_BOOTSTRAP

#define X(name) #name,
static const char *const root_names[] = {CS_HELPERS(X) CS_VM_ROOTS(X) CS_LIBRARY_ROOTS(X) CS_ROOT_STRINGS(X) ""};
#undef X

static CsValue *named_root(CsVm *vm, CsValue name) {
  CsText text = cs_text(name);
  for (uint32_t i = 0; vm->growing_roots && i < CS_STRING_undefined; i++)
    if (strlen(root_names[i]) == text.size && memcmp(root_names[i], text.bytes, text.size) == 0)
      return &vm->growing_roots[i];
  cs_throw_type_error(vm, "There is no root named %v", name);
  return NULL;
}

static CsValue new_symbol(CsVm *vm, CsCellType type, const char *description) {
  CsValue symbol = cs_string_from_c(vm, description);
  CS_AS(CsBytes, symbol)->header |= (uint32_t)type << 1;
  return symbol;
}

// The block is large, so nothing here collects or fails.
static void make_vm_roots(CsVm *vm, CsValue *roots, const CsCode *any_code) {
  for (uint32_t i = 0; i < CS_ROOT_COUNT; i++)
    roots[i] = i < CS_STRING_undefined ? CS_UNDEFINED : cs_string_from_c(vm, root_names[i]);
  vm->roots = vm->growing_roots = roots;
  roots[CS_ROOT_emptyVector] = cs_vector_new(vm, 0);
  roots[CS_ROOT_characters] = cs_vector_new(vm, 128);
  for (uint8_t unit = 0; unit < 128; unit++)
    cs_vector_items(roots[CS_ROOT_characters])[unit] = cs_string_new(vm, &unit, 1);
  roots[CS_ROOT_hasInstanceSymbol] = new_symbol(vm, CS_CELL_SYMBOL, "Symbol.hasInstance");
  roots[CS_ROOT_traceKey] = new_symbol(vm, CS_CELL_PRIVATE_NAME, "#trace");

  CsValue object_prototype = roots[CS_ROOT_objectPrototype] = cs_object_new(vm, CS_NULL, 0);
  roots[CS_ROOT_global] = cs_object_new(vm, object_prototype, 0);
  // Function.prototype is a function. The built-ins give it its own code.
  vm->closure_shape = cs_empty_shape(vm, object_prototype, CS_CLASS_CLOSURE, CS_WORDS(CsClosure));
  roots[CS_ROOT_functionPrototype] = cs_closure_new(vm, any_code, CS_UNDEFINED);
  vm->array_shape = cs_empty_shape(vm, object_prototype, CS_CLASS_ARRAY, CS_WORDS(CsArray));
  roots[CS_ROOT_arrayPrototype] = cs_array_new(vm, 0);
  vm->array_shape = cs_empty_shape(vm, roots[CS_ROOT_arrayPrototype], CS_CLASS_ARRAY, CS_WORDS(CsArray));
  vm->closure_shape = cs_empty_shape(vm, roots[CS_ROOT_functionPrototype], CS_CLASS_CLOSURE, CS_WORDS(CsClosure));
}

static bool run_to_end(CsVm *vm, CsHandle module, CsValue code) {
  vm->status = CS_RUN_BUDGET_SPENT;
  cs_vm_enter(vm, cs_closure_new(vm, cs_pointer(code), *module));
  while (vm->frame) cs_vm_run(vm, INT32_MAX);
  return vm->status == CS_RUN_FINISHED;
}

// Each object gets a dictionary of its own, with no room to spare: the cache can then tell the ROM's objects apart.
// Functions and arrays that have none are too many, and stay out of the cache.
static void settle_objects(CsVm *vm) {
  cs_compact(vm);
  uint32_t *end = vm->heap_top;
  for (uint32_t *cell = vm->heap_start; cell < end; cell += cs_extent(cell).words) {
    CsValue object = cs_ref(cell);
    if (cs_is_object(object) && (cs_class_of(object) == CS_CLASS_OBJECT || cs_is_dictionary(cs_layout(vm, object))))
      cs_rebuild_dictionary(vm, &object, 0);
  }
  cs_compact(vm);
}

typedef struct {
  const CsVm *vm;
  uint32_t *image;
  uint8_t *relocations;
  // Where the heap goes in the image, in words.
  uint32_t heap_position;
} Snapshot;

static void relocate(const Snapshot *snapshot, uint32_t position) {
  CsValue *word = &snapshot->image[position];
  if (!cs_is_ref(*word) || *word == CS_NONE) return;
  if (cs_heap_holds(snapshot->vm, *word))
    *word = *word - cs_ref(snapshot->vm->heap_start) + 4 * snapshot->heap_position;
  else
    *word -= cs_ref(snapshot->image);
  snapshot->relocations[position / 8] |= (uint8_t)(1 << (position % 8));
}

static const char *copy_heap(const Snapshot *snapshot) {
  const CsVm *vm = snapshot->vm;
  for (uint32_t *cell = vm->heap_start; cell < vm->heap_top;) {
    CsExtent extent = cs_extent(cell);
    uint32_t position = snapshot->heap_position + (uint32_t)(cell - vm->heap_start), *copy = snapshot->image + position;
    memcpy(copy, cell, 4 * extent.words);
    if (*cell & 1) {
      CsCellType type = cs_header_type(*cell);
      if (type == CS_CELL_COROUTINE || type == CS_CELL_CURSOR)
        return "the built-ins left a coroutine or a cursor alive";
      if (type == CS_CELL_BOX || type == CS_CELL_MODULE || type == CS_CELL_BYTES) *copy |= CS_HEADER_READ_ONLY;
      if (type == CS_CELL_SHAPE) ((CsShape *)copy)->sibling = CS_NONE;
      if (type == CS_CELL_SHAPE || type == CS_CELL_DICTIONARY) ((CsLayout *)copy)->child = CS_NONE;
      // Whatever was in the heap before must not make two builds differ.
      if (type < CS_CELL_VECTOR) memset((uint8_t *)(copy + 1) + (*cell >> 8), 0, -(*cell >> 8) & 3);
    }
    for (CsValue *field = extent.first; field < extent.end; field++)
      relocate(snapshot, position + (uint32_t)(field - cell));
    cell += extent.words;
  }
  return NULL;
}

static size_t fail(const char *reason, char *failure, size_t failure_size) {
  strncpy(failure, reason, failure_size - 1);
  failure[failure_size - 1] = 0;
  return 0;
}

size_t cs_build_rom(void *block, size_t size, const uint8_t *unit, size_t unit_size, const CsHost *host,
                    uint32_t *image, size_t image_capacity, uint8_t *relocations, char *failure, size_t failure_size) {
  const uint32_t unit_position = CS_ROM_ROOTS_OFFSET + CS_ROOT_COUNT;
  CsVm *vm = size >= 1u << 20 ? cs_vm_lay_out(block, size, host) : NULL;
  if (!vm || 4 * unit_position + unit_size > image_capacity)
    return fail("there is too little room", failure, failure_size);
  const char *fault = cs_verify((const CsUnit *)unit, unit_size, true);
  if (fault) return fail(fault, failure, failure_size);

  // The cells go into the image without their directory, and run from there.
  const CsUnit *header = (const CsUnit *)unit;
  uint32_t first_cell = header->directory[0];
  memset(image, 0, image_capacity);
  memset(relocations, 0, image_capacity / 32);
  memcpy(image + unit_position, unit + first_cell, unit_size - first_cell);
  CsValue base = cs_ref(image + unit_position) - first_cell;

  CsModule model = cs_unit_model(header, base);
  make_vm_roots(vm, image + CS_ROM_ROOTS_OFFSET, cs_pointer(model.instantiate));
  CsValue *module = &vm->growing_roots[CS_ROOT_builtinsModule];
  *module = cs_module_like(vm, &model, header->slot_count);
  if (!run_to_end(vm, module, model.instantiate) || !run_to_end(vm, module, model.evaluate)) {
    cs_vm_describe_failure(vm, failure, failure_size);
    return 0;
  }
  for (uint32_t i = 0; i < CS_HELPER_COUNT; i++) {
    if (cs_is_closure(vm->roots[i])) continue;
    cs_throw_error(vm, "the built-ins do not set the helper %s", root_names[i]);
    cs_vm_describe_failure(vm, failure, failure_size);
    return 0;
  }

  vm->ballast = CS_NONE;
  settle_objects(vm);
  Snapshot snapshot = {vm, image, relocations, unit_position + (uint32_t)(unit_size - first_cell) / 4};
  size_t image_size = 4 * (snapshot.heap_position + (size_t)(vm->heap_top - vm->heap_start));
  if (image_size > image_capacity) return fail("the image does not fit", failure, failure_size);
  if ((fault = copy_heap(&snapshot))) return fail(fault, failure, failure_size);
  for (uint32_t i = 0; i < CS_ROOT_COUNT; i++) relocate(&snapshot, CS_ROM_ROOTS_OFFSET + i);
  return image_size;
}

#else

static CsValue *named_root(CsVm *vm, CsValue name) {
  cs_throw_type_error(vm, "The root %v is in ROM", name);
  return NULL;
}

#endif

CsValue cs_native_get_root(CsVm *vm, CsHandle name) {
  CsValue *root = named_root(vm, *name);
  return root ? *root : CS_NONE;
}

void cs_native_set_root(CsVm *vm, CsHandle name, CsHandle value) {
  CsValue *root = named_root(vm, *name);
  if (root) *root = *value;
}
