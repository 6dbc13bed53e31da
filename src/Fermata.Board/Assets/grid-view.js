// Draws the rows of a grid that are in sight, and the line under it. Cells only ever get text, never markup.

const rowHeight = 34;
const spareRows = 12;
const toolsWidth = 150;
const boldWidth = 1.2;

export function make(parent, tag, attributes = {}) {
    return mark(parent.appendChild(document.createElement(tag)), attributes);
}

/** Sets attributes, and removes those that have no value. */
export function mark(element, attributes) {
    Object.entries(attributes).forEach(([name, value]) => value ? element.setAttribute(name, value) : element.removeAttribute(name));
    return element;
}

function write(element, text) {
    if (element.textContent !== text) {
        element.textContent = text;
    }
}

export class GridView {
    #lines = new Map();
    #columns;

    constructor(root, data) {
        this.data = data;
        this.frame = make(root, "div", { class: "frame" });
        this.scroller = make(this.frame, "div", { class: "scroller", role: "grid", tabindex: "0", "aria-label": root.dataset.name, "aria-multiselectable": "true", "aria-describedby": "grid-keys" });
        this.table = make(this.scroller, "table", { role: "presentation" });
        this.headings = make(make(this.table, "thead", { role: "rowgroup" }), "tr", { role: "row", "aria-rowindex": "1" });
        this.body = make(this.table, "tbody", { role: "rowgroup" });
        this.tip = make(this.frame, "p", { "aria-hidden": "true" });
        const footer = make(root, "div", { class: "under" });
        this.help = make(footer, "p", { role: "status" });
        this.next = make(footer, "button", { class: "link" });
        this.state = make(footer, "span");
    }

    get rowsInSight() {
        return Math.max(1, Math.floor(this.scroller.clientHeight / rowHeight) - 1);
    }

    cellAt({ row, column }) {
        return this.#lines.get(this.data.keys[row])?.cells[column];
    }

    placeOf(target) {
        const cell = target.closest("tbody td");
        return cell && { row: cell.parentElement.ariaRowIndex - 2, column: cell.cellIndex };
    }

    /** Sizes the columns to what they hold. They only grow, so that the table stays as still as it can. */
    measure() {
        const { columns, keys } = this.data;
        const names = columns.map(column => column.index).join();
        if (names !== this.#columns) {
            this.#columns = names;
            this.#lines.clear();
            this.body.replaceChildren();
            this.headings.replaceChildren();
            [...columns, { heading: "" }].forEach(column => write(make(this.headings, "th", { role: "columnheader" }), column.heading));
            write(make(mark(this.headings.lastChild, { class: "tools" }), "span", { class: "unseen" }), "Change or remove");
        }

        const letter = parseFloat(getComputedStyle(this.table).fontSize) * 0.56;
        const widest = Math.min(46, Math.max(20, innerWidth / letter / 2));
        const widths = columns.map(({ heading, kind }, column) => {
            const longest = keys.reduce((most, _, row) => Math.max(most, (({ shown, text }) => shown ?? text)(this.data.cell(row, column)).length), 0);
            const least = { time: 12, list: 14, text: heading === "Name" ? 20 : 8 }[kind] ?? 9;
            const letters = Math.max(heading.length * boldWidth + 1, least, Math.min(longest, kind === "list" && columns.length > 5 ? Math.min(26, widest) : widest));
            return Math.max(parseFloat(this.headings.cells[column].style.width) || 0, Math.round(letters * letter) + 22);
        });
        widths.forEach((width, column) => this.headings.cells[column].style.width = `${width}px`);
        this.table.style.minWidth = `${widths.reduce((sum, width) => sum + width, toolsWidth)}px`;
    }

    /** Lines that stay in sight are kept, so that a click is not lost to an update. */
    draw(cursor, block, isWhole = false) {
        const { keys } = this.data;
        const top = Math.min(Math.floor(this.scroller.scrollTop / rowHeight), Math.max(0, keys.length - this.rowsInSight));
        const [first, end] = isWhole ? [0, keys.length] : [Math.max(0, top - spareRows), Math.min(keys.length, top + this.rowsInSight + spareRows)];
        const lines = new Map(keys.slice(first, end).map(key => [key, this.#lines.get(key) ?? this.#newLine()]));
        this.#lines.forEach((line, key) => lines.has(key) || line.remove());
        this.#lines = lines;
        [...lines.values()].forEach((line, offset) => {
            if (this.body.rows[offset] !== line) {
                this.body.insertBefore(line, this.body.rows[offset] ?? null);
            }

            this.#fill(line, first + offset, cursor, block);
        });
        this.body.style.setProperty("--above", `${first * rowHeight}px`);
        this.body.style.setProperty("--below", `${(keys.length - end) * rowHeight}px`);
        mark(this.scroller, { "aria-rowcount": keys.length + 1, "aria-activedescendant": this.cellAt(cursor)?.id });
    }

    /** Scrolls so that a row is in sight, has it drawn, and does the same for the column. */
    reveal(place, draw) {
        const { scroller } = this;
        const top = place.row * rowHeight;
        scroller.scrollTop = Math.min(top, Math.max(scroller.scrollTop, top + 2 * rowHeight - scroller.clientHeight));
        draw();

        // On a wide screen the first column and the buttons stay in place, and cover what is under them.
        const [heading, first] = [this.headings.cells[place.column], this.headings.cells[0]];
        const [before, after] = getComputedStyle(first).left === "auto" ? [0, 0] : [first.offsetWidth, toolsWidth];
        const right = heading.offsetLeft + heading.offsetWidth + after - scroller.clientWidth;
        scroller.scrollLeft = place.column === 0 ? 0 : Math.min(heading.offsetLeft - before, Math.max(scroller.scrollLeft, right));
    }

    /** Where a cell is within the frame, if it is drawn. */
    boxOf(place) {
        const [cell, frame] = [this.cellAt(place)?.getBoundingClientRect(), this.frame.getBoundingClientRect()];
        return cell && { left: cell.left - frame.left, top: cell.top - frame.top, width: cell.width, height: cell.height };
    }

    /** Puts something under a cell, or over it if there is no room. */
    hang(element, box) {
        const fitsBelow = box.top + box.height + element.offsetHeight <= this.frame.clientHeight || box.top < element.offsetHeight;
        element.style.top = `${fitsBelow ? box.top + box.height : box.top - element.offsetHeight}px`;
        element.style.left = `${Math.max(0, Math.min(box.left, this.frame.clientWidth - element.offsetWidth))}px`;
    }

    explain(cursor, errors, isEditing, notice) {
        const [{ error, warning }, box] = [this.data.cell(cursor.row, cursor.column), this.boxOf(cursor)];
        this.tip.hidden = isEditing || !box || box.left >= this.frame.clientWidth || box.left + box.width <= 0 || !(error ?? warning);
        write(mark(this.tip, { class: `tip ${error ? "wrong" : "doubtful"}` }), error ?? warning ?? "");
        if (!this.tip.hidden) {
            this.hang(this.tip, box);
        }

        const [row, column] = error || warning || errors.length === 0 ? [cursor.row, cursor.column] : errors[0];
        const [cell, { heading, help }] = [this.data.cell(row, column), this.data.columns[column]];
        const text = cell.error ? `${heading} of ${this.data.row(row).subject}: ${cell.error}` : `${heading}: ${cell.warning ?? help}`;
        write(mark(this.help, { class: notice || cell.error ? "wrong" : "", "aria-live": notice || cell.error || cell.warning ? "polite" : "off" }), notice ?? text);
        write(this.next, `${errors.length} ${errors.length === 1 ? "cell" : "cells"} to put right`);
        this.next.hidden = errors.length === 0;
        write(this.state, this.data.isSaving ? "Saving…" : errors.length > 0 ? "" : "All saved");
    }

    #newLine() {
        const line = mark(document.createElement("tr"), { role: "row" });
        this.data.columns.forEach(() => make(line, "td", { role: "gridcell" }));
        const tools = make(line, "td", { role: "gridcell", class: "tools" });
        ["Change", "Remove"].forEach(verb => write(make(tools, "button", { class: "link", tabindex: "-1", "data-verb": verb }), verb));
        return line;
    }

    #fill(line, row, cursor, block) {
        const [known, isBlank] = [this.data.row(row), row === this.data.keys.length - 1];
        mark(line, { "aria-rowindex": row + 2, class: isBlank && "blank" });
        this.data.columns.forEach(({ kind, heading }, column) => {
            const { text, shown, error, warning, isUnsaved, isWaiting } = this.data.cell(row, column);
            const hint = !isBlank ? "" : kind === "id" ? "automatic" : column === (this.data.columns[0].kind === "id" ? 1 : 0) ? "Type here to add a row" : "";
            const states = { current: row === cursor.row && column === cursor.column, unsaved: isUnsaved, waiting: isWaiting, wrong: error, doubtful: warning && !error };
            write(mark(line.cells[column], {
                id: `cell-${row}-${column}`,
                class: Object.keys(states).filter(state => states[state]).join(" "),
                title: error ?? warning ?? shown ?? text,
                "data-hint": hint,
                "aria-label": isBlank && `${heading} of a new row`,
                "aria-invalid": error && "true",
                "aria-selected": row >= block.top && row <= block.bottom && column >= block.left && column <= block.right && "true",
            }), shown ?? text);
        });
        for (const button of line.lastChild.children) {
            button.hidden = !known || (known.isNew === true && button.dataset.verb === "Change");
            mark(button, { "aria-label": known && `${button.dataset.verb} ${known.subject}` });
        }
    }
}
