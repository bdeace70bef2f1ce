#include "core/base/error.h"

GQuark kiln_error_quark(void)
{
    return g_quark_from_static_string("kiln-error");
}
