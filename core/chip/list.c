/* Every chip that a song can name, in the order of their ids. CHIP(x) stands for kiln_chip_x. */
#include "core/catalog/chip.h"

/* clang-format off */
#define EVERY_CHIP(CHIP) \
    CHIP(ymu759) /* 01 */ \
    CHIP(sn76489) /* 03 */ \
    CHIP(game_boy) /* 04 */ \
    CHIP(pc_engine) /* 05 */ \
    CHIP(nes) /* 06 */ \
    CHIP(sid8580) /* 07 */ \
    CHIP(neo_geo_cd) /* 09 */ \
    CHIP(sid6581) /* 47 */ \
    CHIP(neo_geo_cd_ext) /* 49 */ \
    CHIP(ay8910) /* 80 */ \
    CHIP(amiga) /* 81 */ \
    CHIP(ym2151) /* 82 */ \
    CHIP(ym2612) /* 83 */ \
    CHIP(tia) /* 84 */ \
    CHIP(vic20) /* 85 */ \
    CHIP(pet) /* 86 */ \
    CHIP(snes) /* 87 */ \
    CHIP(vrc6) /* 88 */ \
    CHIP(ym2413) /* 89 */ \
    CHIP(fds) /* 8A */ \
    CHIP(mmc5) /* 8B */ \
    CHIP(namco163) /* 8C */ \
    CHIP(ym2203) /* 8D */ \
    CHIP(ym2608) /* 8E */ \
    CHIP(ym3526) /* 8F */ \
    CHIP(ym3812) /* 90 */ \
    CHIP(ymf262) /* 91 */ \
    CHIP(multipcm) /* 92 */ \
    CHIP(pc_speaker) /* 93 */ \
    CHIP(pokey) /* 94 */ \
    CHIP(rf5c68) /* 95 */ \
    CHIP(wonderswan) /* 96 */ \
    CHIP(saa1099) /* 97 */ \
    CHIP(ym2414) /* 98 */ \
    CHIP(pokemon_mini) /* 99 */ \
    CHIP(ay8930) /* 9A */ \
    CHIP(segapcm) /* 9B */ \
    CHIP(virtual_boy) /* 9C */ \
    CHIP(vrc7) /* 9D */ \
    CHIP(ym2610b) /* 9E */ \
    CHIP(zx_beeper) /* 9F */ \
    CHIP(ym2612_ext) /* A0 */ \
    CHIP(scc) /* A1 */ \
    CHIP(ym3526_drums) /* A2 */ \
    CHIP(ym3812_drums) /* A3 */ \
    CHIP(ymf262_drums) /* A4 */ \
    CHIP(ym2610) /* A5 */ \
    CHIP(ym2610_ext) /* A6 */ \
    CHIP(ym2413_drums) /* A7 */ \
    CHIP(lynx) /* A8 */ \
    CHIP(segapcm_5) /* A9 */ \
    CHIP(msm6295) /* AA */ \
    CHIP(msm6258) /* AB */ \
    CHIP(vera) /* AC */ \
    CHIP(bubble_system) /* AD */ \
    CHIP(ymf278b) /* AE */ \
    CHIP(ymf278b_drums) /* AF */ \
    CHIP(x1_010) /* B0 */ \
    CHIP(es5506) /* B1 */ \
    CHIP(y8950) /* B2 */ \
    CHIP(y8950_drums) /* B3 */ \
    CHIP(scc_plus) /* B4 */ \
    CHIP(sound_unit) /* B5 */ \
    CHIP(ym2203_ext) /* B6 */ \
    CHIP(ym2608_ext) /* B7 */ \
    CHIP(ymz280b) /* B8 */ \
    CHIP(namco_wsg) /* B9 */ \
    CHIP(namco_c15) /* BA */ \
    CHIP(namco_c30) /* BB */ \
    CHIP(msm5232) /* BC */ \
    CHIP(ym2612_dual_ext) /* BD */ \
    CHIP(ym2612_dual) /* BE */ \
    CHIP(t6w28) /* BF */ \
    CHIP(pcm_dac) /* C0 */ \
    CHIP(ym2612_csm) /* C1 */ \
    CHIP(ym2610_csm) /* C2 */ \
    CHIP(ym2203_csm) /* C3 */ \
    CHIP(ym2608_csm) /* C4 */ \
    CHIP(ym2610b_csm) /* C5 */ \
    CHIP(k007232) /* C6 */ \
    CHIP(ga20) /* C7 */ \
    CHIP(sm8521) /* C8 */ \
    CHIP(zx_quadtone) /* CA */ \
    CHIP(pv1000) /* CB */ \
    CHIP(k053260) /* CC */ \
    CHIP(ted) /* CD */ \
    CHIP(c140) /* CE */ \
    CHIP(c219) /* CF */ \
    CHIP(esfm) /* D1 */ \
    CHIP(powernoise) /* D4 */ \
    CHIP(dave) /* D5 */ \
    CHIP(nds) /* D6 */ \
    CHIP(gba_dma) /* D7 */ \
    CHIP(gba_minmod) /* D8 */ \
    CHIP(bifurcator) /* D9 */ \
    CHIP(ym2610b_ext) /* DE */ \
    CHIP(qsound) /* E0 */ \
    CHIP(sid6581_pcm) /* E2 */ \
    CHIP(supervision) /* E3 */ \
    CHIP(pole_position) /* E4 */ \
    CHIP(upd1771c) /* E5 */ \
    CHIP(klattsch) /* E7 */ \
    CHIP(sid2) /* F0 */ \
    CHIP(5e01) /* F1 */ \
    CHIP(sid3) /* F5 */ \
    CHIP(pong) /* FC */ \
    CHIP(dummy) /* FD */
/* clang-format on */

#define DECLARE(name) extern const KilnChipInfo kiln_chip_##name;
#define ADDRESS(name) &kiln_chip_##name,

EVERY_CHIP(DECLARE)

static const KilnChipInfo *const chips[] = { EVERY_CHIP(ADDRESS) };

size_t kiln_chip_info_count(void)
{
    return G_N_ELEMENTS(chips);
}

const KilnChipInfo *kiln_chip_info_at(size_t index)
{
    return chips[index];
}
