#include "core/edit/rules.h"

const KilnEditRules kiln_fc_edit_rules = { 0 };
