/** The provisioning page. It is a constant, and names only ever reach it as `textContent` or `value`. */
export const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Set up Wi-Fi</title>
<style>
*{box-sizing:border-box}
body{font:17px/1.4 system-ui,sans-serif;max-width:28em;margin:auto;padding:1em;overflow-wrap:anywhere}
h1{font-size:1.5em;margin:.3em 0}
button,input{font:inherit;color:inherit;width:100%;padding:.65em .8em;border:1px solid #8888;border-radius:8px;background:none}
#networks button{display:flex;gap:1em;justify-content:space-between;align-items:baseline;text-align:left;margin:.4em 0}
#networks [aria-pressed=true]{outline:2px solid #1a66d6}
small{opacity:.7;white-space:nowrap}
label{display:block;margin:.8em 0}
#again{border:0;text-decoration:underline}
#join{background:#1a66d6;border:0;color:#fff;font-weight:600}
button:disabled{opacity:.5}
#result:not(:empty){padding:.7em .8em;border-radius:8px;background:#8882}
#result.failed{background:#e333}
#result.joined{background:#2a53}
</style>
<h1>Set up Wi-Fi</h1>
<form id="form">
<p id="hint"></p>
<div id="networks"></div>
<button id="again" type="button">Look again</button>
<label>Network<input id="ssid" required autocapitalize="none" autocorrect="off"></label>
<label>Password<input id="password" type="password" autocomplete="off"></label>
<button id="join">Connect</button>
</form>
<p id="result" role="status"></p>
<script>
const $ = (id) => document.getElementById(id);
// A text field drops line breaks, so the chosen name is kept apart from it.
let chosen;
const ask = async (path, options) => {
  const answer = await fetch(path, options), json = await answer.json();
  if (!answer.ok) throw new Error(json.error);
  return json;
};
const show = (text, kind) => {
  $("result").textContent = text;
  $("result").className = kind;
  $("result").scrollIntoView();
};
const choose = (name, row) => {
  chosen = name;
  for (const each of $("networks").children) each.setAttribute("aria-pressed", each === row);
};
async function look() {
  $("again").disabled = true;
  $("hint").textContent = "Looking for networks...";
  try {
    const { networks } = await ask("/networks");
    $("networks").replaceChildren(...networks.map(({ ssid, rssi, security }) => {
      const [row, name, detail] = ["button", "bdi", "small"].map((tag) => document.createElement(tag));
      row.type = "button";
      name.textContent = ssid;
      detail.textContent = (rssi > -60 ? "strong" : rssi > -75 ? "fair" : "weak") + (security === "open" ? ", open" : "");
      row.append(name, detail);
      row.onclick = () => {
        choose(ssid, row);
        $("ssid").value = ssid;
        $("password").focus();
      };
      return row;
    }));
    $("hint").textContent = networks.length ? "Choose the network for this device. It needs 2.4 GHz." : "No 2.4 GHz network is in range.";
  } catch {
    $("hint").textContent = "The device could not look for networks.";
  }
  $("again").disabled = false;
}
$("again").onclick = look;
$("ssid").oninput = () => choose();
$("form").onsubmit = async (event) => {
  event.preventDefault();
  $("join").disabled = true;
  show("Connecting...", "");
  try {
    const body = JSON.stringify({ ssid: chosen ?? $("ssid").value, password: $("password").value });
    let result = await ask("/connect", { method: "POST", headers: { "content-type": "application/json" }, body });
    // The access point follows the router's channel, which can drop a phone for a moment.
    for (let tries = 0; result.state === "connecting" && tries < 120; tries++) {
      await new Promise((resolve) => setTimeout(resolve, 500));
      result = await ask("/result").catch(() => result);
    }
    if (result.state !== "connected") throw new Error(result.error ?? "The device stopped answering. It may have connected");
    $("form").hidden = true;
    show("Connected. The device's address is " + result.address + ". This network will now close.", "joined");
  } catch (error) {
    show(error.message + ".", "failed");
  }
  $("join").disabled = false;
};
look();
</script>
`;
