#include "core/instrument/macro.h"

KilnMacro *kiln_macro_new(void)
{
    KilnMacro *macro = KILN_NEW(KilnMacro, length);

    macro->loop = KILN_MACRO_NO_POINT;
    macro->release = KILN_MACRO_NO_POINT;
    macro->speed = 1;
    return macro;
}
