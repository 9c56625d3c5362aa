/* Writes VTK's XML format for unstructured grids. The numbers are binary, in base 64, since that
 * keeps them exactly and ParaView cannot read NaN as text. */
#include "problems/section/output/mesh_arrays.h"

#include <stdint.h>
#include <string.h>

enum { VTK_TRIANGLE = 5, ZERO = -1 };

static const int IN_SPACE[] = {0, 1, ZERO};
static const int AS_THEY_ARE[] = {0, 1, 2};

typedef struct {
    FILE *stream;
    uint32_t bits;
    int held; /* the bytes in `bits` */
} encoder;

static void flush_group(encoder *e)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint32_t bits = e->bits << (8 * (3 - e->held));
    for (int i = 0; i < 4 && e->held > 0; i++)
        putc(i <= e->held ? digits[(bits >> (18 - 6 * i)) & 63U] : '=', e->stream);
    e->bits = 0;
    e->held = 0;
}

/* The least significant byte goes first, on any processor. */
static void put_bytes(encoder *e, uint64_t value, int count)
{
    for (int i = 0; i < count; i++, value >>= 8U) {
        e->bits = e->bits << 8U | (uint32_t)(value & 0xFFU);
        if (++e->held == 3)
            flush_group(e);
    }
}

static encoder begin_array(FILE *stream, const char *type, const char *name, size_t components,
                           size_t bytes)
{
    fprintf(stream, "<DataArray type=\"%s\" Name=\"%s\" format=\"binary\"", type, name);
    if (components > 1)
        fprintf(stream, " NumberOfComponents=\"%zu\"", components);
    fputs(">\n", stream);
    encoder e = {.stream = stream};
    put_bytes(&e, bytes, 8);
    return e;
}

static void end_array(encoder *e)
{
    flush_group(e);
    fputs("\n</DataArray>\n", e->stream);
}

/* Each of the `count` components is one of the array's columns, or ZERO. */
static void write_reals(FILE *stream, const char *name, const mesh_array *array, const int *columns,
                        size_t count)
{
    encoder e = begin_array(stream, "Float64", name, count, 8 * count * array->rows);
    for (size_t row = 0; row < array->rows; row++) {
        for (size_t k = 0; k < count; k++) {
            uint64_t bits = 0;
            if (columns[k] != ZERO)
                memcpy(&bits, &array->values[row * array->columns + (size_t)columns[k]], 8);
            put_bytes(&e, bits, 8);
        }
    }
    end_array(&e);
}

static void write_series(FILE *stream, const char *name, size_t count, size_t first, size_t step)
{
    int width = step ? 8 : 1;
    encoder e = begin_array(stream, step ? "Int64" : "UInt8", name, 1, (size_t)width * count);
    for (size_t i = 0; i < count; i++)
        put_bytes(&e, first + i * step, width);
    end_array(&e);
}

/* An array as it is, with `rows` of its rows in each tuple. */
static void write_whole(FILE *stream, const char *name, const mesh_array *array, size_t rows)
{
    size_t count = array->rows * array->columns;
    fprintf(stream,
            "<DataArray type=\"Float64\" Name=\"%s\" format=\"binary\" NumberOfComponents=\"%zu\" "
            "NumberOfTuples=\"%zu\">\n",
            name, rows * array->columns, array->rows / rows);
    encoder e = {.stream = stream};
    put_bytes(&e, 8 * count, 8);
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &array->values[i], 8);
        put_bytes(&e, bits, 8);
    }
    end_array(&e);
}

static void write_flow_data(FILE *stream, const mesh_array *arrays)
{
    write_whole(stream, "flow_vertices", &arrays[VERTICES], 1);
    write_whole(stream, "flow_triangles", &arrays[TRIANGLES], 1);
    write_whole(stream, "flow_material", &arrays[MATERIAL], 1);
    write_whole(stream, "flow_head", &arrays[HEAD], 3);
    write_whole(stream, "flow_pore_pressure", &arrays[PORE_PRESSURE], 3);
    write_whole(stream, "flow_stream", &arrays[STREAM], 3);
    write_whole(stream, "flow_flux", &arrays[FLUX], 1);
    write_whole(stream, "flow_seeping", &arrays[SEEPING], 1);
}

/* The velocities may have a mesh of their own, so they go with it, apart from the grid. So does
 * a seepage. */
static void write_field_data(FILE *stream, const ubopt_mesh *solved)
{
    const mesh_array *moving = solved->of_velocities->arrays;
    fputs("<FieldData>\n", stream);
    write_whole(stream, "stress_factor", &solved->arrays[STRESS_FACTOR], 1);
    write_whole(stream, "velocity_factor", &moving[VELOCITY_FACTOR], 1);
    write_whole(stream, "velocity_vertices", &moving[VERTICES], 1);
    write_whole(stream, "velocity_triangles", &moving[TRIANGLES], 1);
    write_whole(stream, "velocity_material", &moving[MATERIAL], 1);
    write_whole(stream, "velocity_coefficients", &moving[VELOCITY_COEFFICIENTS], CUBIC_TERMS);
    write_whole(stream, "outside_coefficients", &moving[OUTSIDE_COEFFICIENTS],
                3 * (size_t)SIDE_TERMS);
    if (solved->of_flow)
        write_flow_data(stream, solved->of_flow->arrays);
    fputs("</FieldData>\n", stream);
}

static void write_stress_proof(FILE *stream, const mesh_array *arrays)
{
    for (size_t i = STRESS_COEFFICIENTS; i <= BODY_FORCE && arrays[i].rows > 0; i++)
        write_whole(stream, ubopt_mesh_name_at(i), &arrays[i],
                    arrays[i].rows / arrays[TRIANGLES].rows);
}

static void write_bracket_fields(FILE *stream, const mesh_array *arrays)
{
    static const char *const stresses[] = {"stress_xx", "stress_yy", "stress_xy"};
    fputs("<PointData Scalars=\"utilisation\" Vectors=\"velocity\">\n", stream);
    for (size_t i = 0; i < 3; i++)
        write_reals(stream, stresses[i], &arrays[STRESS], &AS_THEY_ARE[i], 1);
    write_reals(stream, "pore_pressure", &arrays[PORE_PRESSURE], AS_THEY_ARE, 1);
    write_reals(stream, "utilisation", &arrays[UTILISATION], AS_THEY_ARE, 1);
    write_reals(stream, "velocity", &arrays[VELOCITY], IN_SPACE, 3);
    if (arrays[HEAD].rows)
        write_reals(stream, "head", &arrays[HEAD], AS_THEY_ARE, 1);
    fputs("</PointData>\n<CellData Scalars=\"shear_rate\">\n", stream);
    if (arrays[FLUX].rows)
        write_reals(stream, "flux", &arrays[FLUX], IN_SPACE, 3);
    write_reals(stream, "material", &arrays[MATERIAL], AS_THEY_ARE, 1);
    write_reals(stream, "shear_rate", &arrays[SHEAR_RATE], AS_THEY_ARE, 1);
    for (size_t i = COHESION; i <= FRICTION_ANGLE; i++)
        write_reals(stream, ubopt_mesh_name_at(i), &arrays[i], AS_THEY_ARE, 1);
    write_stress_proof(stream, arrays);
}

static void write_flow_fields(FILE *stream, const mesh_array *arrays)
{
    fputs("<PointData Scalars=\"head\">\n", stream);
    write_reals(stream, "head", &arrays[HEAD], AS_THEY_ARE, 1);
    write_reals(stream, "pore_pressure", &arrays[PORE_PRESSURE], AS_THEY_ARE, 1);
    write_reals(stream, "stream", &arrays[STREAM], AS_THEY_ARE, 1);
    fputs("</PointData>\n<CellData Vectors=\"flux\">\n", stream);
    write_reals(stream, "material", &arrays[MATERIAL], AS_THEY_ARE, 1);
    write_reals(stream, "flux", &arrays[FLUX], IN_SPACE, 3);
    write_reals(stream, "seeping", &arrays[SEEPING], AS_THEY_ARE, 3);
}

bool ubopt_mesh_write_vtu(const ubopt_mesh *solved, FILE *stream)
{
    if (!solved || !stream)
        return false;
    const mesh_array *arrays = solved->arrays;
    size_t count = arrays[TRIANGLES].rows;
    bool is_flow = solved->of_flow == solved;
    fputs("<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "
          "byte_order=\"LittleEndian\" header_type=\"UInt64\">\n<UnstructuredGrid>\n",
          stream);
    if (!is_flow)
        write_field_data(stream, solved);
    fprintf(stream, "<Piece NumberOfPoints=\"%zu\" NumberOfCells=\"%zu\">\n<Points>\n", 3 * count,
            count);
    write_reals(stream, "points", &arrays[POINTS], IN_SPACE, 3);
    fputs("</Points>\n<Cells>\n", stream);
    write_series(stream, "connectivity", 3 * count, 0, 1);
    write_series(stream, "offsets", count, 3, 3);
    write_series(stream, "types", count, VTK_TRIANGLE, 0);
    fputs("</Cells>\n", stream);
    (is_flow ? write_flow_fields : write_bracket_fields)(stream, arrays);
    fputs("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n", stream);
    return fflush(stream) == 0 && !ferror(stream);
}
