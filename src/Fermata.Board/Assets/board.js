// What has to happen in the browser: a few shortcuts, and reconnecting. The server decides everything else.
"use strict";

(() => {
    document.addEventListener("keydown", event => {
        if (event.defaultPrevented || document.querySelector(".mud-dialog, .mud-popover-open")) {
            return;
        }

        const key = event.key?.toLowerCase();
        if ((event.ctrlKey || event.metaKey) && (key === "z" || key === "y") && !event.target.matches("input, textarea")) {
            event.preventDefault();
            document.getElementById(key === "y" || event.shiftKey ? "redo" : "undo")?.click();
        } else if (key === "escape") {
            document.querySelector("button.bar.selected")?.focus();
            document.querySelector(".details [aria-label=Close]")?.click();
        }
    });

    // A double click is one action. By its second click another button may lie under the pointer, so none takes it, except those that only move the view.
    addEventListener("click", event => {
        if (event.detail > 1 && event.target.closest?.("button, .mud-menu-item, a[download]") && !event.target.closest(".chart-tools")) {
            event.preventDefault();
            event.stopImmediatePropagation();
        }
    }, { capture: true });

    // The board asks before one window undoes another's work, so a window must still be known after a reload.
    window.fermataWindowId = fresh => sessionStorage.fermataWindow ??= fresh;

    // Blazor does not tell a board that is away from one that turns this browser away.
    async function explainLostConnection() {
        const answer = await fetch("assets/icon.svg", { cache: "no-store" }).catch(() => null);
        const isSignedOut = answer?.status === 401;
        document.getElementById("signed-out").hidden = !isSignedOut;
        document.getElementById("unreachable").hidden = isSignedOut;
    }

    // Plans are in the database, so a page may keep trying until the board is back, and then simply reload.
    addEventListener("DOMContentLoaded", () => {
        const notice = document.getElementById("components-reconnect-modal");
        notice.addEventListener("components-reconnect-state-changed", event => ["show", "retrying", "hide"].includes(event.detail.state) || location.reload());
        notice.addEventListener("components-reconnect-state-changed", event => event.detail.state === "retrying" && explainLostConnection());
        document.querySelector("#signed-out a").addEventListener("click", event => {
            event.preventDefault();
            location.reload();
        });
        Blazor.start({ circuit: { reconnectionOptions: { maxRetries: 100000, retryIntervalMilliseconds: tries => tries < 3 ? 200 : 2000 } } });
    });
})();
