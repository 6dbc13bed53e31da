// The little that the crew's pages and the Share tab do in the browser. A phone can report without it.
"use strict";

(() => {
    const secondsBetweenTurns = 15;
    let turn = 0;

    /** Draws a wall screen afresh. While the board is away it keeps what it has, and says how old that is. */
    async function refreshWall() {
        try {
            const answer = await fetch(`?turn=${++turn}`, { signal: AbortSignal.timeout?.(10_000) });
            const next = new DOMParser().parseFromString(await answer.text(), "text/html").querySelector("main");
            if (!next || answer.status >= 500) {
                throw new Error(answer.statusText);
            }
            document.querySelector("main").replaceWith(next);
            document.querySelector(".away")?.remove();
        } catch {
            if (!document.querySelector(".away")) {
                const since = new Date().toLocaleString("en-GB", { weekday: "short", hour: "2-digit", minute: "2-digit" });
                document.body.prepend(Object.assign(document.createElement("p"), { className: "away", role: "alert", textContent: `Out of date: the board has not answered since ${since}.` }));
            }
        }
    }

    // Browsers offer the clipboard only to pages that came over HTTPS or from this computer.
    async function copy(button) {
        const field = document.getElementById(button.dataset.copy);
        field.select();
        const copied = await navigator.clipboard?.writeText(field.value).then(() => true, () => false) || document.execCommand("copy");
        button.dataset.said = copied ? "Copied" : "Press Ctrl+C";
        setTimeout(() => delete button.dataset.said, 2000);
    }

    if (document.body.matches(".wall")) {
        setInterval(refreshWall, secondsBetweenTurns * 1000);
    }

    // A phone keeps a tab for days. One that is offline keeps the page that it has.
    document.addEventListener("visibilitychange", async () => {
        if (document.body.matches(".day") && !document.hidden && !document.querySelector(".taps details[open], a.primary") && (await fetch("", { method: "HEAD" }).catch(() => null))?.status < 500) {
            location.reload();
        }
    });

    document.addEventListener("click", ({ target }) => {
        if (target.closest("[data-print]")) {
            print();
        } else if (target.closest("[data-copy]")) {
            copy(target.closest("[data-copy]"));
        }
    });
})();
