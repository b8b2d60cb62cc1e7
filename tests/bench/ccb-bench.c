// SPDX-License-Identifier: GPL-2.0
/*
 * Times the same full LC75874 pictures through ccb-gpio, through spi-gpio and
 * through a plain loop. Each probe logs "bench NODE NANOSECONDS" for a picture.
 */

#include <linux/ccb.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/prandom.h>
#include <linux/spi/spi.h>

#include <ccb-compat.h>

#define PICTURES	50
#define FRAMES		4
/* The address and 80 bits. */
#define FRAME_BYTES	11
#define MINIMUM_NS	160

struct plain {
	struct gpio_desc *cl, *di, *ce;
};

/* Random display data, with the padding and direction data of a real picture. */
static void make_picture(u8 *picture, struct rnd_state *rnd)
{
	static const u8 direction[] = { 0x00, 0x80, 0x40, 0xc0 };
	u8 *frame;
	int i;

	prandom_bytes_state(rnd, picture, FRAMES * FRAME_BYTES);
	for (i = 0; i < FRAMES; i++) {
		frame = picture + i * FRAME_BYTES;
		frame[0] = 0x45;
		frame[9] &= i < 2 ? 0x0f : 0;
		frame[10] = direction[i];
	}
}

static int measure(struct device *dev, int (*send)(void *data, const u8 *picture), void *data)
{
	u8 *picture = devm_kmalloc(dev, FRAMES * FRAME_BYTES, GFP_KERNEL);
	struct rnd_state rnd;
	u64 start, total = 0;
	int i, ret = 0;

	if (!picture)
		return -ENOMEM;

	prandom_seed_state(&rnd, 75874);
	for (i = 0; i < PICTURES && !ret; i++) {
		make_picture(picture, &rnd);
		/* In an unbroken run of pictures, ccb-gpio would pause for other tasks. */
		usleep_range(500, 600);
		start = ktime_get_ns();
		ret = send(data, picture);
		total += ktime_get_ns() - start;
	}
	if (!ret)
		pr_info("bench %pfwP %llu\n", dev_fwnode(dev), div_u64(total, PICTURES));

	return ret;
}

static int send_ccb(void *ccb, const u8 *picture)
{
	struct ccb_frame frames[FRAMES];
	int i;

	for (i = 0; i < FRAMES; i++)
		frames[i] = (struct ccb_frame) { picture + i * FRAME_BYTES + 1, 80 };

	return ccb_write_frames(ccb, frames, FRAMES);
}

static int probe_ccb(struct ccb_device *ccb)
{
	struct ccb_config config = { .min_ns = MINIMUM_NS };

	return devm_ccb_claim(ccb, &config) ?: measure(&ccb->dev, send_ccb, ccb);
}

/* In one transfer, which is spi-gpio at its best. */
static int send_spi(void *spi, const u8 *picture)
{
	return spi_write(spi, picture, FRAMES * FRAME_BYTES);
}

static int probe_spi(struct spi_device *spi)
{
	return measure(&spi->dev, send_spi, spi);
}

static int send_plain(void *data, const u8 *picture)
{
	struct plain *pins = data;
	int frame, bit;

	for (frame = 0; frame < FRAMES; frame++, picture += FRAME_BYTES) {
		for (bit = 0; bit < FRAME_BYTES * 8; bit++) {
			if (bit == 8)
				gpiod_set_value(pins->ce, 1);
			gpiod_set_value(pins->di, picture[bit / 8] >> (bit % 8) & 1);
			ndelay(MINIMUM_NS);
			gpiod_set_value(pins->cl, 1);
			ndelay(MINIMUM_NS);
			gpiod_set_value(pins->cl, 0);
		}
		gpiod_set_value(pins->ce, 0);
	}

	return 0;
}

static int probe_plain(struct platform_device *pdev)
{
	struct plain pins = {
		.cl = devm_gpiod_get(&pdev->dev, "cl", GPIOD_OUT_LOW),
		.di = devm_gpiod_get(&pdev->dev, "di", GPIOD_OUT_LOW),
		.ce = devm_gpiod_get(&pdev->dev, "ce", GPIOD_OUT_LOW),
	};

	if (IS_ERR(pins.cl) || IS_ERR(pins.di) || IS_ERR(pins.ce))
		return -ENODEV;

	return measure(&pdev->dev, send_plain, &pins);
}

static const struct of_device_id bench_of_match[] = {
	{ .compatible = "test,ccb-bench" },
	{ }
};

#define BENCH_DRIVER(fn) \
	{ .probe = fn, .driver = { .name = "ccb-bench", .of_match_table = bench_of_match } }

static struct ccb_driver ccb_driver = BENCH_DRIVER(probe_ccb);
static struct spi_driver spi_driver = BENCH_DRIVER(probe_spi);
static struct platform_driver plain_driver = BENCH_DRIVER(probe_plain);

/* The work is done in the probes, so nothing needs to stay. */
static int __init bench_init(void)
{
	if (!ccb_driver_register(&ccb_driver))
		ccb_driver_unregister(&ccb_driver);
	if (!spi_register_driver(&spi_driver))
		spi_unregister_driver(&spi_driver);
	if (!platform_driver_register(&plain_driver))
		platform_driver_unregister(&plain_driver);

	return 0;
}
module_init(bench_init);

MODULE_DESCRIPTION("Benchmark of CCB transfers");
MODULE_LICENSE("GPL");
CCB_IMPORT_NS(CCB);
