"use strict";
const data = JSON.parse(document.getElementById("data").textContent);
const form = document.querySelector("form"), fields = form.elements;
const byRule = document.getElementById("by-rule"), byObject = document.getElementById("by-object");
const objects = data.objects.map(([label, globalId, storey, file]) => ({label, globalId, storey, file}));
const findings = data.sections.flatMap(section => section.rows.flatMap(([message, places]) =>
  places.map(([index, position]) => ({section, message, object: objects[index], position}))));
const step = 50, firstObjects = 25;
const number = count => count.toLocaleString("en");
const joined = (...parts) => parts.filter(Boolean).join(" \u00b7 ");

// Text from a file only ever becomes a text node.
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

const largestFirst = groups => [...groups.values()].sort((a, b) => b.length - a.length);

// Adds the first few items to the parent, and a button that adds more.
function addSome(parent, items, count, noun, draw) {
  for (const item of items.slice(0, count)) parent.append(draw(item));
  const rest = items.slice(count);
  if (rest.length) {
    const more = element("button", "", `and ${number(rest.length)} more ${noun}${rest.length > 1 ? "s" : ""}`);
    more.addEventListener("click", () => {
      more.remove();
      addSome(parent, rest, Math.max(step, 2 * count), noun, draw);
    });
    parent.append(more);
  }
  return parent;
}

function row(equal, heading, places, placeOf) {
  const list = addSome(element("ul", ""), equal.filter(placeOf), places, "place", each => element("li", "", placeOf(each)));
  const text = element("div", "", ...heading, element("p", "", equal[0].message), list);
  return element("div", "row", element("span", "number", `${number(equal.length)}\u202f\u00d7`), text);
}

function showByRule(matches) {
  const bySection = grouped(matches, each => each.section);
  const placeOf = ({object, position}) => joined(object.file, object.label, object.globalId, object.storey, position);
  // A narrow filter leaves room for more of each rule.
  const hasRoom = matches.length <= step || (matches.length < findings.length && bySection.size <= 3);
  for (const section of data.sections) {
    const found = bySection.get(section) ?? [], target = document.getElementById(section.anchor);
    const rows = target.querySelector(".rows");
    target.hidden = !found.length;
    target.querySelector(".head .number").textContent = number(found.length);
    rows.replaceChildren();
    addSome(rows, largestFirst(grouped(found, each => each.message)), hasRoom ? step : data.firstRows, "message",
      equal => row(equal, [], hasRoom ? step : data.firstPlaces, placeOf));
  }
}

function objectSection(found) {
  const {label, globalId, storey, file} = found[0].object;
  const title = element("h3", "", label || "Not of any object", " ", element("code", "", globalId));
  const line = element("div", "line", title, element("span", "number", number(found.length)));
  const folded = [...grouped(found, each => `${each.section.anchor} ${each.message}`).values()];
  const rows = addSome(element("div", "rows"), folded, 10, "message", equal => {
    const {anchor, severity, specification, title} = equal[0].section;
    const link = element("a", "", specification || title);
    link.href = `#${anchor}`;
    const heading = element("p", "", element("span", `badge ${severity}`, severity), " ", link);
    return row(equal, [heading], data.firstPlaces, each => each.position);
  });
  return element("section", "", element("div", "head", line, element("p", "note", joined(file, storey))), rows);
}

function isChosen(finding, words) {
  const {section, object} = finding;
  const differs = (name, owner) => fields[name]?.value && fields[name].value !== owner[name];
  if (["severity", "layer", "rule", "specification"].some(name => differs(name, section))) return false;
  if (differs("storey", object) || differs("file", object)) return false;
  if (!words.length) return true;
  finding.text ??= [section.rule, section.title, section.specification, finding.message,
    finding.position, ...Object.values(object)].join("\n").toLowerCase();
  return words.every(word => finding.text.includes(word));
}

function show() {
  const words = fields.search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = findings.filter(each => isChosen(each, words));
  const filters = [...fields].filter(each => each.value && each.name !== "by");
  document.getElementById("shown").textContent = filters.length
    ? `${number(matches.length)} of ${number(findings.length)} findings match ` +
      `${filters.map(each => `${each.name} \u201c${each.value}\u201d`).join(", ")}.`
    : `${number(findings.length)} finding${findings.length > 1 ? "s" : ""}.`;
  byRule.hidden = fields.by.value === "object";
  byObject.replaceChildren();
  if (!byRule.hidden) return showByRule(matches);
  addSome(byObject, largestFirst(grouped(matches, each => each.object)), firstObjects, "object", objectSection);
}

// The filter is kept in the address, so that a link can point to some of the findings.
function followAddress() {
  const address = location.hash.slice(1), target = document.getElementById(address);
  if (target && !target.closest("[hidden]")) return;
  const linked = new URLSearchParams(address);
  for (const field of fields) {
    field.value = linked.get(field.name) ?? "";
    if (field.selectedIndex < 0) field.value = "";
  }
  show();
  target?.scrollIntoView();
}

for (const file of new Set(objects.map(each => each.file))) fields.file?.add(new Option(file, file));
form.hidden = false;
form.addEventListener("submit", event => event.preventDefault());
form.addEventListener("input", () => {
  show();
  history.replaceState(null, "", "#" + new URLSearchParams([...new FormData(form)].filter(([, value]) => value)));
});
addEventListener("hashchange", followAddress);
show();
if (location.hash) followAddress();
