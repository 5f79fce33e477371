// SPDX-License-Identifier: GPL-2.0
/* The supply and the reset line, through probe, suspend, unbind and shutdown. */
#include <linux/gpio/consumer.h>
#include <linux/pm.h>
#include <linux/reboot.h>
#include <linux/regulator/consumer.h>

#include "bus/pins.h"
#include "core/panel.h"
#include "core/property.h"
#include "text/device.h"

#define RESET_PULSE_NS	(2 * NSEC_PER_MSEC)	/* T6963C: 1 ms; ST7920: 10 us */
#define POWER_UP_NS	(50 * NSEC_PER_MSEC)	/* HD44780 and ST7920: 40 ms */

enum { ACTION_BLANK, ACTION_KEEP, ACTION_MESSAGE };

static const char *const actions[] = {
	[ACTION_BLANK] = "blank",
	[ACTION_KEEP] = "keep",
	[ACTION_MESSAGE] = "message",
};

/* Reset the controllers if that is wired, and give them time to wake up. */
void auxlcd_power_reset(struct auxlcd *lcd)
{
	struct gpio_desc *reset = lcd->power.reset;

	if (reset) {
		auxlcd_wait(auxlcd_pin_set(reset, 1), RESET_PULSE_NS);
		auxlcd_pin_set(reset, 0);
	}
	auxlcd_wait(ktime_get(), POWER_UP_NS);
}

static int switch_on(struct auxlcd *lcd)
{
	struct auxlcd_power *power = &lcd->power;
	int err;

	guard(mutex)(&lcd->io_lock);
	err = power->supply ? regulator_enable(power->supply) : 0;
	if (err)
		return dev_err_probe(lcd->dev.parent, err, "cannot enable vdd-supply\n");

	power->on = true;
	auxlcd_worker_start(lcd);
	return 0;
}

static void switch_off(struct auxlcd *lcd)
{
	struct auxlcd_power *power = &lcd->power;

	guard(mutex)(&lcd->io_lock);
	auxlcd_worker_stop(lcd, true);
	if (power->on && power->supply)
		regulator_disable(power->supply);
	power->on = false;
}

/* Leave the glass as shutdown-action says. */
static void take_leave(struct auxlcd *lcd, const char *message)
{
	guard(mutex)(&lcd->io_lock);
	if (lcd->power.action == ACTION_MESSAGE) {
		/* The message replaces the picture. */
		lcd->fb = NULL;
		if (lcd->frame.picture)
			memset(lcd->frame.picture, 0, auxlcd_picture_size(&lcd->picture_format));
		WRITE_ONCE(lcd->blank, false);
		auxlcd_text_announce(lcd->text, message);
	}
	auxlcd_worker_stop(lcd, lcd->power.action == ACTION_BLANK);
}

/* The messages are those that users of mainline's driver know. */
static int notify_reboot(struct notifier_block *block, unsigned long event, void *unused)
{
	struct auxlcd *lcd = container_of(block, struct auxlcd, power.reboot);

	if (event == SYS_HALT)
		take_leave(lcd, "System Halted.");
	else if (event == SYS_POWER_OFF)
		take_leave(lcd, "Power off.");
	else
		take_leave(lcd, "Reloading\nSystem...");
	return NOTIFY_DONE;
}

static void unbind(void *lcd)
{
	take_leave(lcd, "LCD driver\nunloaded.\033[L-");
	switch_off(lcd);
}

int auxlcd_power_init(struct auxlcd *lcd)
{
	struct auxlcd_power *power = &lcd->power;
	struct device *dev = lcd->dev.parent;
	int action;

	action = auxlcd_choice(dev, "shutdown-action", actions, ARRAY_SIZE(actions));
	if (action < 0)
		return action;
	power->action = action;

	power->supply = devm_regulator_get_optional(dev, "vdd");
	if (PTR_ERR(power->supply) == -ENODEV)
		power->supply = NULL;
	else if (IS_ERR(power->supply))
		return dev_err_probe(dev, PTR_ERR(power->supply), "cannot get vdd-supply\n");

	return auxlcd_pins_claim(&lcd->dev, "reset", 0, 1, GPIOD_OUT_LOW, &power->reset);
}

/* Power the panel and show its first frame. Unbinding undoes this. */
int auxlcd_power_on(struct auxlcd *lcd)
{
	struct device *dev = lcd->dev.parent;

	lcd->power.reboot.notifier_call = notify_reboot;
	return switch_on(lcd) ?:
	       devm_add_action_or_reset(dev, unbind, lcd) ?:
	       devm_register_reboot_notifier(dev, &lcd->power.reboot);
}

static int auxlcd_suspend(struct device *dev)
{
	switch_off(dev_get_drvdata(dev));
	return 0;
}

static int auxlcd_resume(struct device *dev)
{
	return switch_on(dev_get_drvdata(dev));
}

const struct dev_pm_ops auxlcd_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(auxlcd_suspend, auxlcd_resume)
};
EXPORT_SYMBOL_GPL(auxlcd_pm_ops);
