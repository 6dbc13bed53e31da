// A table that is edited as a spreadsheet is: the cursor, the selected block, and what can be done to them.
import { GridData, parseBlock, writeBlock } from "./grid-data.js";
import { CellEditor } from "./grid-editor.js";
import { GridView } from "./grid-view.js";

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
const clamp = (value, count) => Math.max(0, Math.min(value, count - 1));

// The same test as the server's for pasted rows: "Anna" or "Weld the flange", but not "cut" or "F1".
const looksLikeName = text => /\S\s+\S|^\p{Lu}\p{Ll}+$/u.test(text.trim());

export class Grid {
    cursor = { row: 0, column: 0 };

    /** The other corner of the selected block. */
    corner = this.cursor;

    /** The column in which a run of Tabs began, to which Enter goes back. */
    home = null;

    #errors = [];
    #notice = null;

    /** What the open cell held when the typing began, by which the server knows if someone else has changed it since. */
    #was = null;

    constructor(root, server) {
        this.data = new GridData(server);
        this.view = new GridView(root, this.data);
        this.editor = new CellEditor(this.view, () => this.commit());
    }

    get block() {
        const [rows, columns] = ["row", "column"].map(axis => [this.cursor[axis], this.corner[axis]].sort((one, other) => one - other));
        return { top: rows[0], bottom: rows[1], left: columns[0], right: columns[1] };
    }

    get hasUnsavedText() {
        return this.data.isSaving || this.editor.isOpen || this.#errors.length > 0;
    }

    /** Takes news from the server. The cursor stays on its cell, wherever that is now. */
    take(update) {
        const { keys, columns } = this.data;
        this.data.take(update);
        const isGone = keys.length > 0 && !this.data.keys.includes(keys[this.cursor.row]);
        const find = (found, old, count) => found < 0 ? clamp(old, count) : found;
        [this.cursor, this.corner] = [this.cursor, this.corner].map(({ row, column }) => ({
            row: find(this.data.keys.indexOf(keys[row]), row, this.data.keys.length),
            column: find(this.data.columns.findIndex(each => each.index === columns[column]?.index), column, this.data.columns.length),
        }));
        if (keys.length === 0 && this.data.keys.length === 1 && this.data.columns[0].kind === "id") {
            this.cursor = { row: 0, column: 1 };
        }

        if (isGone && this.editor.isOpen) {
            this.#notice = `The row was changed or removed elsewhere, so this was not saved: ${this.editor.input.value}`;
            this.editor.close();
        }

        this.corner = isGone || keys.length === 0 ? this.cursor : this.corner;
        this.#errors = this.data.errors();
        if (!this.data.isTypedInto) {
            this.view.measure();
        }

        this.draw();
    }

    /** Once the planner has left the table, its columns catch up with what was typed. */
    rest() {
        if (this.data.isTypedInto && this.view.frame.isConnected && !this.view.frame.contains(document.activeElement)) {
            this.data.isTypedInto = false;
            this.take({ done: 0, rows: [] });
        }
    }

    draw(isWhole = false) {
        this.view.draw(this.cursor, this.block, isWhole);
        this.view.explain(this.cursor, this.#errors, this.editor.isOpen, this.#notice ?? this.#unseenError());
        if (this.editor.isOpen) {
            this.editor.follow(this.cursor);
        }
    }

    /** Moves the cursor; or, when extending, the other corner of the block. */
    go(row, column, isExtending = false) {
        this.corner = { row: clamp(row, this.data.keys.length), column: clamp(column, this.data.columns.length) };
        this.cursor = isExtending ? this.cursor : this.corner;
        this.home = this.#notice = null;
        this.view.reveal(this.corner, () => this.draw());
    }

    goToError() {
        const { row, column } = this.cursor;
        this.view.scroller.focus();
        this.go(...this.#errors.find(error => error[0] > row || (error[0] === row && error[1] > column)) ?? this.#errors[0] ?? [row, column]);
    }

    edit(isReplacing) {
        const { cursor: { row, column }, home } = this;
        this.go(row, column);
        this.home = home;
        this.data.isTypedInto = true;
        this.#was = this.data.savedText(row, column);
        this.editor.open(this.cursor, this.data.columns[column], isReplacing ? "" : this.data.cell(row, column).text, isReplacing);
        this.draw();
    }

    commit() {
        if (this.editor.isOpen) {
            this.editor.accept();
            this.editor.close();

            // Whoever only looked into a cell does not write its old text over a newer one.
            const text = this.editor.input.value.trim();
            this.#set(text === this.#was ? [] : [[this.cursor.row, this.cursor.column, text, this.#was]]);
        }
    }

    /** Takes back the text in the block that could not be saved. Says whether there was any. */
    takeBack() {
        const typed = this.#places().filter(place => this.data.cell(...place).isUnsaved);
        this.#set(typed.map(place => [...place, null]));
        return typed.length > 0;
    }

    /** Empties the block. A row of which all is emptied is removed. */
    clear() {
        const { left, right } = this.block;
        if (left === 0 && right === this.data.columns.length - 1) {
            this.removeRows();
        } else {
            this.#set(this.#places().map(place => [...place, ""]));
        }
    }

    removeRows() {
        const keys = this.data.keys.slice(this.block.top, this.block.bottom + 1);
        this.data.afterSaving(() => this.data.ask("Remove", keys));
    }

    openForm() {
        const key = this.data.keys[this.cursor.row];
        this.data.afterSaving(() => this.data.ask("OpenForm", key));
    }

    copy() {
        const { top, bottom, left, right } = this.block;
        const last = Math.max(top, Math.min(bottom, this.data.keys.length - 2));
        return writeBlock(range(top, last).map(row => range(left, right).map(column => this.data.cell(row, column).text)));
    }

    /** One value fills the block, and several are laid out from its corner. Rows that do not follow the table's columns get a preview instead. */
    paste(text) {
        const [rows, { top, left }, { columns, keys }] = [parseBlock(text), this.block, this.data];
        const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
        const isNew = top === keys.length - 1;
        const hasHeadings = rows.length > 1 && rows[0].filter(cell => columns.some(column => column.heading.toLowerCase() === cell.split("(")[0].trim().toLowerCase())).length >= Math.min(2, width);
        const hasNamesForIds = isNew && columns[left].kind === "id" && (width > 1 || rows.length > 1) && rows.some(row => looksLikeName(row[0]));
        // A grid of times has names across its top, where each row of the table has a time.
        const isGrid = columns.some(column => column.heading === "Duration") && columns.some(column => column.heading === "From") && left === 0 &&
            rows.length > 1 && !rows[0].some(cell => /^\s*\d/.test(cell)) && rows[1].slice(1).some(cell => /^\s*\d/.test(cell));
        if (hasHeadings || hasNamesForIds || isGrid || (isNew && left + width > columns.length)) {
            this.data.afterSaving(() => this.data.ask("Preview", text));
        } else if (left + width > columns.length) {
            this.#notice = `Nothing was pasted: that is ${width} columns, and from here there is room for ${columns.length - left}.`;
            this.draw();
        } else if (width === 1 && rows.length === 1) {
            this.#set(this.#places().filter(([row]) => isNew || row < keys.length - 1).map(place => [...place, rows[0][0].trim()]));
        } else {
            this.#set(rows.flatMap((cells, row) => cells.map((cell, column) => [top + row, left + column, cell.trim()])));
            this.cursor = { row: top, column: left };
            this.corner = { row: clamp(top + rows.length - 1, this.data.keys.length), column: left + width - 1 };
            this.draw();
        }
    }

    // After Enter, the row that was typed is the one above.
    #unseenError() {
        return this.data.unseenError(this.cursor.row) ?? this.data.unseenError(this.cursor.row - 1);
    }

    #places() {
        const { top, bottom, left, right } = this.block;
        return range(top, bottom).flatMap(row => range(left, right).map(column => [row, column]));
    }

    #set(cells) {
        this.data.set(cells);
        this.#errors = this.#errors.filter(place => this.data.cell(...place).error);
        this.draw();
    }
}
