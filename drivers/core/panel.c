// SPDX-License-Identifier: GPL-2.0
/*
 * The life of a panel. Every step of its registration is undone by a managed
 * action, so chip drivers need no remove function on any bus.
 */
#include <linux/ctype.h>
#include <linux/debugfs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "core/panel.h"
#include "core/property.h"
#include "fbdev/device.h"
#include "text/device.h"

static DEFINE_IDA(panel_ids);
static struct dentry *debugfs_root;

/* Panels not yet freed; the module waits for them before it goes. */
static atomic_t panels;

static struct class panel_class = {
	.name = "auxlcd",
};

static void release_panel(struct device *dev)
{
	struct auxlcd *lcd = to_auxlcd(dev);

	cancel_delayed_work_sync(&lcd->light.flash_end);
	auxlcd_worker_destroy(lcd);
	auxlcd_text_free(lcd->text);
	kfree(lcd);
	if (atomic_dec_and_test(&panels))
		wake_up_var(&panels);
}

/* The number is free for the next panel at once, even if files stay open. */
static void put_panel(void *data)
{
	struct auxlcd *lcd = data;

	if (lcd->id >= 0)
		ida_free(&panel_ids, lcd->id);
	put_device(&lcd->dev);
}

/* The label ends up in the names of links under /dev. */
static bool is_valid_label(const char *label)
{
	size_t len = 0;

	while ((isascii(label[len]) && isalnum(label[len])) ||
	       (label[len] && strchr("_.-", label[len])))
		len++;
	return len && len < AUXLCD_LABEL_SIZE && !label[len];
}

static int read_label(struct auxlcd *lcd)
{
	struct device *dev = lcd->dev.parent;
	const char *label = dev_name(dev);

	if (device_property_present(dev, "label")) {
		if (device_property_read_string(dev, "label", &label))
			label = "";
		if (!is_valid_label(label))
			return dev_err_probe(dev, -EINVAL,
					     "label is \"%.40s\"; it must be 1 to %d letters, digits or \"_.-\"\n",
					     label, AUXLCD_LABEL_SIZE - 1);
	}
	strscpy(lcd->label, label, sizeof(lcd->label));
	return 0;
}

/**
 * devm_auxlcd_create() - allocate a panel
 * @parent: the device being probed, whose driver data the panel becomes
 * @chip: the controller's instruction set
 * @chip_data_size: bytes of zeroed memory for the chip driver
 *
 * Return: the panel, or an error pointer.
 */
struct auxlcd *devm_auxlcd_create(struct device *parent, const struct auxlcd_chip *chip,
				  size_t chip_data_size)
{
	struct auxlcd *lcd;
	int err;

	lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return ERR_PTR(-ENOMEM);

	atomic_inc(&panels);
	device_initialize(&lcd->dev);
	device_set_pm_not_required(&lcd->dev);
	lcd->dev.class = &panel_class;
	lcd->dev.groups = auxlcd_groups;
	lcd->dev.parent = parent;
	lcd->dev.release = release_panel;
	lcd->chip = chip;
	mutex_init(&lcd->io_lock);
	INIT_LIST_HEAD(&lcd->rams);
	auxlcd_light_init(&lcd->light);
	lcd->id = ida_alloc(&panel_ids, GFP_KERNEL);

	err = devm_add_action_or_reset(parent, put_panel, lcd);
	if (err)
		return ERR_PTR(err);
	if (lcd->id < 0)
		return ERR_PTR(lcd->id);

	lcd->chip_data = devm_kzalloc(parent, chip_data_size, GFP_KERNEL);
	if (!lcd->chip_data)
		return ERR_PTR(-ENOMEM);

	dev_set_drvdata(parent, lcd);
	err = dev_set_name(&lcd->dev, "auxlcd%d", lcd->id) ?:
	      read_label(lcd) ?:
	      auxlcd_worker_init(lcd);
	return err ? ERR_PTR(err) : lcd;
}
EXPORT_SYMBOL_GPL(devm_auxlcd_create);

static int alloc_picture(struct auxlcd *lcd)
{
	const struct auxlcd_picture_format *format = &lcd->picture_format;

	if (!format->width || lcd->frame.picture)
		return 0;

	lcd->frame.picture = devm_kzalloc(lcd->dev.parent, auxlcd_picture_size(format), GFP_KERNEL);
	return lcd->frame.picture ? 0 : -ENOMEM;
}

static void delete_panel(void *data)
{
	struct auxlcd *lcd = data;

	debugfs_remove(lcd->debugfs);
	device_del(&lcd->dev);
}

static int add_panel(struct auxlcd *lcd)
{
	int err = device_add(&lcd->dev);

	if (err)
		return err;

	auxlcd_debugfs_add(lcd, debugfs_root);
	return devm_add_action_or_reset(lcd->dev.parent, delete_panel, lcd);
}

/**
 * devm_auxlcd_register() - start a panel and create its device nodes
 * @lcd: the panel, with its formats, bus and RAMs set
 *
 * A panel that does not answer is no error: it is started when it does.
 *
 * Return: 0, or an error whose cause has been logged.
 */
int devm_auxlcd_register(struct auxlcd *lcd)
{
	struct auxlcd_fb_options options;
	bool graphic = lcd->picture_format.width;
	int err;

	/* A wrong property fails here, before the panel is touched. */
	err = alloc_picture(lcd) ?:
	      auxlcd_text_alloc(lcd) ?:
	      (graphic ? auxlcd_fb_read_options(lcd, &options) : 0) ?:
	      auxlcd_light_claim(lcd) ?:
	      auxlcd_power_init(lcd);
	if (err)
		return err;

	err = add_panel(lcd) ?:
	      auxlcd_light_register(lcd) ?:
	      auxlcd_power_on(lcd) ?:
	      auxlcd_text_register(lcd) ?:
	      (graphic ? auxlcd_fb_register(lcd, &options) : 0);
	if (err)
		return dev_err_probe(lcd->dev.parent, err, "cannot register the panel\n");
	return 0;
}
EXPORT_SYMBOL_GPL(devm_auxlcd_register);

static int __init auxlcd_init(void)
{
	int err = class_register(&panel_class);

	if (err)
		return err;

	auxlcd_pace_init();
	debugfs_root = debugfs_create_dir("auxlcd", NULL);
	return 0;
}
module_init(auxlcd_init);

static void __exit auxlcd_exit(void)
{
	/* The last close of a framebuffer lets go of the module before it frees the panel. */
	wait_var_event(&panels, !atomic_read(&panels));
	debugfs_remove(debugfs_root);
	class_unregister(&panel_class);
}
module_exit(auxlcd_exit);

MODULE_DESCRIPTION("Core, buses and device nodes for ST7920, T6963C and HD44780 displays");
MODULE_LICENSE("GPL");
