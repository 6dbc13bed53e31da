// Keeps each report on the phone until the board has it. It needs no service worker, which a page over plain HTTP cannot have.
"use strict";

/**
 * @typedef {object} Report
 * @property {string} name Its key in the browser's storage. Each report has its own, so two tabs cannot overwrite each other's.
 * @property {number} number Its place in the order of taps.
 * @property {number} tappedAt By the phone's clock, which is good only for telling its age.
 * @property {Record<string, string>} fields
 * @property {string} card The id of its job's card.
 * @property {string} job
 * @property {string} words
 * @property {string} [refusal] Why the board will never take it.
 */

/**
 * @typedef {object} Answer
 * @property {number} status
 * @property {Document} page
 */

(() => {
    const secondsBetweenTries = 15;
    const secondsForAnswer = 20;
    const prefix = `fermata-report ${location.pathname.replace(/\/+$/, "")} `;

    let isSending = false;

    /** Why reports wait. It is empty until a try has failed. */
    let obstacle = "";

    /** What is to be said of a button that cannot wait for a connection. */
    let remark = "";

    /** @returns {Report[]} This link's reports, in the order of their taps. */
    function stored() {
        try {
            return Object.keys(localStorage).filter(name => name.startsWith(prefix)).flatMap(read).sort((one, other) => one.number - other.number);
        } catch {
            return [];
        }
    }

    /**
     * @param {string} name
     * @returns {Report[]} None if it is gone or damaged.
     */
    function read(name) {
        try {
            const report = JSON.parse(localStorage.getItem(name) ?? "");
            return report.fields ? [report] : [];
        } catch {
            return [];
        }
    }

    /**
     * @param {Report} report
     * @returns {boolean} False if the browser allows no storage.
     */
    function store(report) {
        try {
            localStorage.setItem(report.name, JSON.stringify(report));
            return true;
        } catch {
            return false;
        }
    }

    function waiting() {
        return stored().filter(report => !report.refusal);
    }

    /**
     * @param {Record<string, string> | string[][]} [fields] A form to post. Without one, it only fetches the page.
     * @returns {Promise<Answer | null>} Null unless the board itself answered, and not a proxy or the sign-in page of a wireless network.
     */
    async function ask(fields) {
        const stop = new AbortController();
        const timer = setTimeout(() => stop.abort(), secondsForAnswer * 1000);
        try {
            const form = fields ? { method: "POST", body: new URLSearchParams(fields) } : {};
            const answer = await fetch(location.pathname + location.search, { ...form, signal: stop.signal });
            const page = new DOMParser().parseFromString(await answer.text(), "text/html");
            return page.querySelector("body.day > script[src$='crew-outbox.js']") ? { status: answer.status, page } : null;
        } catch {
            return null;
        } finally {
            clearTimeout(timer);
        }
    }

    /** @param {Answer} answer */
    function reasonIn(answer) {
        return answer.page.querySelector("main p")?.textContent ?? "";
    }

    /**
     * Shows a fresh page without loading it, which would leave the browser's error in its place if the connection went again.
     * @param {Answer} answer
     */
    function show({ page }) {
        document.title = page.title;
        document.body.replaceChildren(...page.body.querySelectorAll(":scope > :not(script)"));
    }

    /**
     * @param {Report} report
     * @returns {Promise<boolean>} Whether the board has decided on it.
     */
    async function deliver(report) {
        const age = Math.max(0, Math.floor((Date.now() - report.tappedAt) / 1000));
        const answer = await ask({ ...report.fields, age: String(age) });
        if (!answer || answer.status >= 500) {
            obstacle = answer ? reasonIn(answer) : "The board cannot be reached.";
            return false;
        }

        obstacle = remark = "";
        if (answer.status < 400) {
            localStorage.removeItem(report.name);
            show(answer);
            return true;
        }

        const isKept = store({ ...report, refusal: reasonIn(answer) || "Tell the planner." });
        const fresh = await ask();
        if (fresh && fresh.status < 500) {
            show(fresh);
        }
        return isKept;
    }

    /** One at a time, and none before those ahead of it. The board knows a report by its key, so one whose answer was lost can go again. */
    async function sendAll() {
        if (isSending || waiting().length === 0) {
            return;
        }

        isSending = true;
        try {
            while (waiting().length > 0 && await deliver(waiting()[0])) {
                draw();
            }
        } finally {
            isSending = false;
            draw();
        }
    }

    /**
     * @template {keyof HTMLElementTagNameMap} Tag
     * @param {Tag} tag
     * @param {string} className
     * @param {...(Node | string)} content
     */
    function element(tag, className, ...content) {
        const made = document.createElement(tag);
        made.className = className;
        made.append(...content);
        return made;
    }

    /**
     * @param {Report} report
     * @param {string} heading
     */
    function lineFor(report, heading) {
        const time = new Date(report.tappedAt).toLocaleString("en-GB", { weekday: "short", hour: "2-digit", minute: "2-digit" });
        const fate = obstacle ? `Tapped ${time}, not sent yet.` : "Sending…";
        const text = element("p", "", element("b", "", `${heading}.`), " ", report.refusal ? `Tapped ${time}, but not taken. ${report.refusal}` : fate);
        text.setAttribute("role", report.refusal ? "alert" : "status");
        const line = element("div", report.refusal ? "sent refused" : "sent waiting", text);
        if (report.refusal || obstacle) {
            const button = element("button", "", report.refusal ? "Close" : "Take back");
            button.addEventListener("click", () => {
                localStorage.removeItem(report.name);
                draw();
            });
            line.append(button);
        }
        return line;
    }

    /**
     * Started stays in its place, so that a double tap does not land on Done.
     * @param {HTMLFormElement} form
     * @param {Report[]} reports Those that wait for its job.
     */
    function offerButtons(form, reports) {
        form.hidden = reports.some(report => ["done", "planned"].includes(report.fields.says));
        for (const button of form.querySelectorAll("button")) {
            button.disabled = button.value === "started" && reports.length > 0;
        }
    }

    function draw() {
        document.querySelectorAll(".outbox, .sent.waiting").forEach(old => old.remove());
        const reports = waiting();
        const notes = [];
        if (obstacle && reports.length > 0) {
            const count = reports.length === 1 ? "1 report waits" : `${reports.length} reports wait`;
            notes.push(element("p", "", element("b", "", `${count} on this phone.`), ` ${obstacle} This page keeps trying while it is open.`));
        }
        if (remark) {
            notes.push(element("p", "", remark));
        }

        for (const report of stored()) {
            const buttons = document.getElementById(report.card)?.querySelector(".taps");
            if (buttons && !report.refusal) {
                buttons.closest(".job")?.append(lineFor(report, report.words));
            } else {
                notes.push(lineFor(report, `${report.job}: ${report.words}`));
            }
        }

        for (const form of [...document.forms].filter(each => each.matches(".taps"))) {
            offerButtons(form, reports.filter(report => report.card === form.closest(".job")?.id));
        }
        if (notes.length > 0) {
            const outbox = element("aside", "outbox", ...notes);
            outbox.setAttribute("aria-live", "polite");
            document.body.prepend(outbox);
        }
    }

    /**
     * @param {HTMLFormElement} form
     * @param {HTMLButtonElement} button
     * @returns {string[][]}
     */
    function fieldsOf(form, button) {
        const fields = [...new FormData(form)].map(([name, value]) => [name, String(value)]);
        return button.name ? [...fields, [button.name, button.value]] : fields;
    }

    /**
     * @param {HTMLFormElement} form
     * @param {HTMLButtonElement} button
     * @returns {Report}
     */
    function reportOf(form, button) {
        const card = form.closest(".job");
        const key = crypto.getRandomValues(new Uint32Array(4)).join("-");
        const left = form.querySelector("select")?.selectedOptions[0]?.text;
        return {
            name: prefix + key,
            number: Math.max(0, ...stored().map(report => report.number)) + 1,
            tappedAt: Date.now(),
            fields: { ...Object.fromEntries(fieldsOf(form, button)), key },
            card: card?.id ?? "",
            job: card?.querySelector("h2")?.textContent ?? "",
            words: button.value === "longer" ? `Needs longer, ${left} left` : button.textContent ?? "",
        };
    }

    /**
     * "Got it" and taking back a report that was sent. They do not wait, but must not cost the page when there is no connection.
     * @param {string[][]} fields
     */
    async function sendNow(fields) {
        const answer = await ask(fields);
        if (answer && answer.status < 400) {
            remark = "";
            show(answer);
        } else {
            remark = answer ? reasonIn(answer) : "That needs a connection to the board. Try again later.";
        }
        draw();
    }

    document.addEventListener("submit", event => {
        const { target: form, submitter: button } = event;
        if (!(form instanceof HTMLFormElement && button instanceof HTMLButtonElement)) {
            return;
        }

        // Where nothing can be stored, a report goes as it does without this script.
        if (!form.matches(".taps")) {
            event.preventDefault();
            sendNow(fieldsOf(form, button));
        } else if (store(reportOf(form, button))) {
            event.preventDefault();
            form.querySelector("details")?.removeAttribute("open");
            draw();
            sendAll();
        }
    });

    // The board's answer can be so quick that the second half of a double tap lands on the button that has moved under the finger.
    document.addEventListener("click", event => {
        if (event.detail > 1 && event.target instanceof Element && event.target.closest("button")) {
            event.preventDefault();
            event.stopPropagation();
        }
    }, { capture: true });

    addEventListener("online", sendAll);
    addEventListener("storage", draw);
    document.addEventListener("visibilitychange", sendAll);
    setInterval(sendAll, secondsBetweenTries * 1000);
    draw();
    sendAll();
})();
