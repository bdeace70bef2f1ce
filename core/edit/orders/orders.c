#include "core/edit/orders/orders.h"

#include "core/edit/rules.h"

const KilnSong *kiln_edit_add_order(const KilnSong *song, uint32_t subsong, uint32_t at,
                                    KilnNewOrder kind, uint32_t source, GError **error)
{
    return kiln_edit_rules(song)->add_order(song, subsong, at, kind, source, error);
}

const KilnSong *kiln_edit_remove_order(const KilnSong *song, uint32_t subsong, uint32_t order,
                                       GError **error)
{
    return kiln_edit_rules(song)->remove_order(song, subsong, order, error);
}

const KilnSong *kiln_edit_move_order(const KilnSong *song, uint32_t subsong, uint32_t from,
                                     uint32_t to)
{
    return kiln_edit_rules(song)->move_order(song, subsong, from, to);
}

const KilnSong *kiln_edit_order_pattern(const KilnSong *song, uint32_t subsong, uint32_t channel,
                                        uint32_t order, int32_t pattern)
{
    return kiln_edit_rules(song)->order_pattern(song, subsong, channel, order, pattern);
}
