#include "execute.h"
#include "unit.h"

CsValue cs_module_like(CsVm *vm, const CsModule *model, uint32_t slot_count) {
  CsModule *fresh = cs_allocate_cell(vm, CS_CELL_MODULE, sizeof(CsModule) - 4 + 4 * slot_count);
  if (!fresh) return CS_NONE;
  *fresh =
      (CsModule){fresh->header, model->metadata, model->instantiate, model->evaluate, model->box_count, CS_UNDEFINED};
  for (uint32_t i = 0; i < slot_count; i++) fresh->slots[i] = CS_HOLE;

  CsValue module = cs_ref(fresh), box = CS_HOLE;
  cs_root(vm, &module);
  for (int32_t i = 0; i < cs_int_value(model->box_count) && (box = cs_box_new(vm, CS_HOLE)) != CS_NONE; i++)
    CS_AS(CsModule, module)->slots[i] = box;
  cs_unroot(vm, 1);
  return box == CS_NONE ? CS_NONE : module;
}

CsValue cs_module_new(CsVm *vm, const uint8_t *bytes, size_t size) {
  const char *fault = cs_verify_unit(bytes, size);
  cs_vm_charge(vm, (uint32_t)size / 8);
  if (fault) return cs_throw_error(vm, "The module's bytecode was refused: %s", fault);
  const CsUnit *unit = (const CsUnit *)bytes;
  CsModule model = cs_unit_model(unit, cs_ref(unit));
  return cs_module_like(vm, &model, unit->slot_count);
}
