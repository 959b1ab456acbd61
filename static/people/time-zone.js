// Sign-up takes the device's time zone. The profile page offers it when it differs from the saved one.

const deviceZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
const zoneField = document.querySelector("[name='time_zone']");
const offer = document.getElementById("use-device-zone");

if (offer) {
  offer.hidden = zoneField.value === deviceZone || ![...zoneField.options].some(({ value }) => value === deviceZone);
  offer.addEventListener("click", () => {
    zoneField.value = deviceZone;
    zoneField.focus();
    offer.hidden = true;
  });
} else {
  zoneField.value = deviceZone;
}
