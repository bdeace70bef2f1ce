#include "core/play/stage.h"

void kiln_stage_init(KilnStage *stage, const KilnScore *score, uint32_t rate)
{
    *stage = (KilnStage){ .score = score, .chip_count = kiln_count(score->song->chips) };
    kiln_mixer_init(&stage->mixer, rate);
    for (uint32_t chip = 0; chip < stage->chip_count; chip++) {
        if (kiln_chip_info_find(score->song->chips[chip]->id)->driver) {
            stage->devices[chip] = kiln_device_new(score, chip, &stage->mixer);
            kiln_mixer_soften(&stage->mixer);
        }
    }
}

void kiln_stage_clear(KilnStage *stage)
{
    for (uint32_t chip = 0; chip < stage->chip_count; chip++)
        kiln_device_free(stage->devices[chip]);
}

void kiln_stage_reset(KilnStage *stage)
{
    for (uint32_t chip = 0; chip < stage->chip_count; chip++)
        if (stage->devices[chip])
            kiln_device_reset(stage->devices[chip]);
}

void kiln_stage_set_score(KilnStage *stage, const KilnScore *score)
{
    stage->score = score;
    for (uint32_t chip = 0; chip < stage->chip_count; chip++)
        if (stage->devices[chip])
            kiln_device_set_score(stage->devices[chip], score);
}

void kiln_stage_set_skipping(KilnStage *stage, bool skipping)
{
    stage->skipping = skipping;
    for (uint32_t chip = 0; chip < stage->chip_count; chip++)
        if (stage->devices[chip])
            stage->devices[chip]->output.skipping = skipping;
}

void kiln_stage_tick(KilnStage *stage, double tick_rate, int32_t detune)
{
    for (uint32_t chip = 0; chip < stage->chip_count; chip++) {
        KilnDevice *device = stage->devices[chip];

        if (!device)
            continue;
        device->tick_rate = tick_rate;
        device->detune = detune;
        kiln_device_tick(device);
    }
}

void kiln_stage_run(KilnStage *stage, uint32_t frames)
{
    for (uint32_t chip = 0; chip < stage->chip_count; chip++)
        if (stage->devices[chip])
            kiln_device_run(stage->devices[chip], frames);
}

void kiln_stage_trace(const KilnStage *stage, uint32_t frames, GString *line)
{
    for (uint32_t chip = 0; chip < stage->chip_count; chip++) {
        const KilnDevice *device = stage->devices[chip];
        const uint32_t count = device ? kiln_device_writes_due(device, frames) : 0;

        for (uint32_t i = 0; i < count; i++)
            g_string_append_printf(line, "%s%u:%02X=%02X", line->len ? " " : "", chip,
                                   device->queue[i].address, device->queue[i].value);
    }
}
