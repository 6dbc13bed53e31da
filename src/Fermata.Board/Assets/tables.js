// The keys, clicks and clipboard of the tables. Nothing here waits for the server.
import { Grid } from "./grid.js";

const arrows = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
let open = null;

// Esc lets the next Tab leave a table that would otherwise take a thousand.
let isLeaving = false;

/** Tab goes along the row and on to the next, and says whether there was a cell to go to. */
function tab(grid, by) {
    const { cursor: { row, column }, data: { keys, columns }, home } = grid;
    const next = row * columns.length + column + by;
    if (next < 0 || next >= keys.length * columns.length) {
        return false;
    }

    grid.go(Math.floor(next / columns.length), next % columns.length);
    grid.home = grid.cursor.row === row ? home ?? column : null;
    return true;
}

function enter(grid, event) {
    grid.go(grid.cursor.row + (event.shiftKey ? -1 : 1), grid.home ?? grid.cursor.column);
}

/** Each of these says whether it used the key. */
function editingKey(grid, event) {
    const { editor } = grid;
    const [down, across] = arrows[event.key] ?? [];
    if (event.key === "Escape") {
        editor.close();
        grid.draw();
    } else if (event.key === "F2") {
        editor.isReplacing = !editor.isReplacing;
    } else if (down && event.altKey) {
        editor.suggest(true);
    } else if (down && editor.hasSuggestions) {
        editor.step(down);
    } else if (down || (across && editor.isReplacing && !event.shiftKey) || event.key === "Enter" || event.key === "Tab") {
        grid.commit();
        return movingKey(grid, event);
    } else {
        return false;
    }

    return true;
}

function movingKey(grid, event) {
    const far = event.ctrlKey || event.metaKey ? Infinity : 0;
    const page = grid.view.rowsInSight;
    const steps = { ...arrows, PageUp: [-page, 0], PageDown: [page, 0], Home: [-far, -Infinity], End: [far, Infinity] };
    const from = event.shiftKey ? grid.corner : grid.cursor;
    if (event.key === "Tab") {
        return !isLeaving && tab(grid, event.shiftKey ? -1 : 1);
    } else if (event.key === "Enter") {
        enter(grid, event);
    } else if (steps[event.key] && !event.altKey) {
        const [down, across] = steps[event.key].map(step => far && step ? step * far : step);
        grid.go(from.row + down, from.column + across, event.shiftKey);
    } else {
        return false;
    }

    return true;
}

function restingKey(grid, event) {
    const key = event.key.toLowerCase();
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (key === "f2" || (key === "arrowdown" && event.altKey)) {
        grid.edit(false);
        if (key !== "f2") {
            grid.editor.suggest(true);
        }
    } else if (key === "enter" && event.altKey) {
        grid.openForm();
    } else if ((key === "delete" || key === "backspace") && isCommand) {
        grid.removeRows();
    } else if (key === "delete" || key === "backspace") {
        grid.clear();
    } else if (key === "escape") {
        grid.takeBack();
    } else if ((key === " " && event.shiftKey) || (key === "a" && isCommand)) {
        const [first, last] = key === "a" ? [0, grid.data.keys.length - 1] : [grid.cursor.row, grid.corner.row];
        [grid.cursor, grid.corner] = [{ row: first, column: 0 }, { row: last, column: grid.data.columns.length - 1 }];
        grid.draw();
    } else if ((key === "z" || key === "y") && isCommand) {
        // The step to undo is the one that was just typed, which may still be on its way.
        grid.data.afterSaving(() => document.getElementById(key === "y" || event.shiftKey ? "redo" : "undo")?.click());
    } else if (!isCommand && ([...event.key].length === 1 || key === "dead" || key === "process")) {
        // The letter itself then goes to the box that has the focus.
        grid.edit(true);
        return false;
    } else {
        return movingKey(grid, event);
    }

    return true;
}

function listen(grid) {
    const { view, editor } = grid;
    view.frame.addEventListener("keydown", event => {
        const wasEditing = editor.isOpen;
        if (!event.isComposing && (wasEditing ? editingKey : restingKey)(grid, event)) {
            event.preventDefault();
        }

        isLeaving = event.key === "Shift" ? isLeaving : event.key === "Escape" && !wasEditing;
    });

    // Switching to another window, to look something up, leaves the cell open.
    editor.input.addEventListener("blur", () => document.hasFocus() && grid.commit());
    view.frame.addEventListener("focusout", () => setTimeout(() => grid.rest()));
    view.scroller.addEventListener("scroll", () => grid.draw(), { passive: true });
    view.next.addEventListener("click", () => grid.goToError());
    listenToPointer(grid);
    new ResizeObserver(() => view.frame.isConnected && grid.draw()).observe(view.frame);
}

function listenToPointer(grid) {
    const { view } = grid;
    let [isDragging, isSecondTap] = [false, false];
    view.body.addEventListener("pointerdown", event => isSecondTap = event.pointerType === "touch" && event.target.matches(".current"));
    view.body.addEventListener("mousedown", event => {
        const place = view.placeOf(event.target);
        if (place && event.button === 0) {
            event.preventDefault();
            grid.commit();
            view.scroller.focus({ preventScroll: true });
            isDragging = place.column < grid.data.columns.length;
            isLeaving = false;
            grid.go(place.row, isDragging ? place.column : grid.cursor.column, isDragging && event.shiftKey);
        }
    });
    view.body.addEventListener("mousemove", event => {
        const place = view.placeOf(event.target);
        isDragging &&= event.buttons === 1;
        if (isDragging && place && (event.movementX || event.movementY)) {
            grid.go(place.row, place.column, true);
        }
    });
    view.body.addEventListener("click", ({ target, detail }) => {
        if (target.dataset.verb === "Remove" && detail < 2) {
            grid.removeRows();
        } else if (target.dataset.verb === "Change" && detail < 2) {
            grid.openForm();
        } else if ((detail === 2 || isSecondTap) && target.matches("td:not(.tools)")) {
            grid.edit(false);
        }
    });
}

const focused = () => open?.view.frame.contains(document.activeElement) ? open : null;

for (const name of ["copy", "cut"]) {
    document.addEventListener(name, event => {
        if (focused()?.editor.isOpen === false) {
            event.preventDefault();
            event.clipboardData.setData("text/plain", open.copy());
            if (name === "cut") {
                open.clear();
            }
        }
    });
}

document.addEventListener("paste", event => {
    const text = event.clipboardData.getData("text/plain");
    if (focused() && text && (!open.editor.isOpen || /\t|\n./.test(text))) {
        event.preventDefault();
        open.editor.close();
        open.paste(text);
    }
});

// The arrows also go from cell to cell of the skills matrix and the roster.
document.addEventListener("keydown", event => {
    const cell = event.target.closest?.(".matrix td");
    const movesCaret = event.target.matches?.("input") && arrows[event.key]?.[0] === 0;
    if (cell && arrows[event.key] && !event.altKey && !movesCaret) {
        event.preventDefault();
        const [down, across] = arrows[event.key];
        cell.closest("table").rows[cell.parentElement.rowIndex + down]?.cells[cell.cellIndex + across]?.querySelector("button, select, input")?.focus();
    }
});

addEventListener("beforeunload", event => open?.view.frame.isConnected && open.hasUnsavedText && event.preventDefault());
addEventListener("beforeprint", () => open?.view.frame.isConnected && open.draw(true));
addEventListener("afterprint", () => open?.view.frame.isConnected && open.draw());

window.fermataTables = {
    show(root, server, update) {
        if (!root?.isConnected) {
            return;
        }

        if (!root.contains(open?.view.frame ?? null)) {
            open = new Grid(root, server);
            open.take(update);
            listen(open);
        } else {
            open.take(update);
        }
    },
};
