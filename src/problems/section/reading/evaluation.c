#include "problems/section/reading/evaluation.h"

/* A number is an object that has a real under this key, as no object of a file has. */
#define VALUE "="

bool evaluation_read(const json_t *part, evaluated_number *number)
{
    const json_t *value = json_object_get(part, VALUE);
    if (!json_is_real(value))
        return false;
    *number =
        (evaluated_number){json_real_value(value), json_string_value(json_object_get(part, "unit")),
                           json_string_value(json_object_get(part, "formula")),
                           (int)json_integer_value(json_object_get(part, "input"))};
    return true;
}

json_t *evaluation_write(evaluated_number number)
{
    return json_pack("{sf ss ss? si}", VALUE, number.value, "unit", number.unit, "formula",
                     number.formula, "input", number.input);
}
