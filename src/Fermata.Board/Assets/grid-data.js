// A table's cells as the server last sent them, under the typed ones that it has not answered yet.

let made = 0;
const newKey = () => `n${Date.now().toString(36)}-${made++}`;
const empty = { text: "" };

export class GridData {
    columns = [];

    /** The keys of the rows in sight. The last is always an empty row to type into. */
    keys = [];

    /** While this is set, no column comes or goes: a run of Tabs counts on them. */
    isTypedInto = false;

    #offered = [];
    #rows = new Map();
    #order = [];
    #waiting = new Map();
    #blank = newKey();
    #count = 0;
    #afterwards = [];

    constructor(server) {
        this.server = server;
    }

    get isSaving() {
        return this.#waiting.size > 0;
    }

    take({ done, isWhole, columns, order, rows }) {
        this.#offered = columns ? JSON.parse(columns) : this.#offered;
        this.columns = this.isTypedInto ? this.columns.map(old => this.#offered.find(column => column.index === old.index) ?? old) : this.#offered;
        this.#order = order ? JSON.parse(order) : this.#order;
        rows.map(row => JSON.parse(row)).forEach(row => this.#rows.set(row.key, row));
        this.#waiting = new Map([...this.#waiting].filter(([, cell]) => cell.number > done));
        this.#arrange();
        if (!this.isSaving) {
            this.#afterwards.splice(0).forEach(action => action());
        } else if (isWhole) {
            this.#send();
        }
    }

    row(index) {
        return this.#rows.get(this.keys[index]);
    }

    cell(row, column) {
        const { index } = this.columns[column];
        const typed = this.#waiting.get(`${this.keys[row]} ${index}`)?.text ?? null;
        return typed === null ? this.row(row)?.cells[index] ?? empty : { text: typed, isWaiting: true };
    }

    /** The text that the plan has in a cell; null if the row is new or something is typed over it. */
    savedText(row, column) {
        const [known, cell] = [this.row(row), this.cell(row, column)];
        return !known || known.isNew || cell.isUnsaved || cell.isWaiting ? null : cell.text;
    }

    /** Sets cells, given as [row, column, text] and perhaps the saved text when the typing began. Rows past the end are added, and a text of null takes back what was typed. */
    set(cells) {
        const keys = [...this.keys];
        for (const [row, column, text, was = this.savedText(row, column)] of cells) {
            const cell = row < this.keys.length ? this.cell(row, column) : empty;
            if (text !== cell.text || cell.isUnsaved) {
                const [key, { index }] = [keys[row] ??= newKey(), this.columns[column]];
                const place = `${key} ${index}`;
                this.#waiting.set(place, { number: ++this.#count, key, column: index, text, was: was ?? this.#waiting.get(place)?.was });
                this.#blank = key === this.#blank ? newKey() : this.#blank;
            }
        }

        this.#arrange();
        this.#send();
    }

    /** Every cell with an error, as [row, column]. */
    errors() {
        return this.keys.flatMap((_, row) => this.columns.flatMap((_, column) => this.cell(row, column).error ? [[row, column]] : []));
    }

    /** What is wrong with a row in a column that is not shown yet. */
    unseenError(row) {
        const errorIn = ({ index }) => this.row(row)?.cells[index]?.error;
        const column = this.#offered.find(each => errorIn(each) && this.columns.every(shown => shown.index !== each.index));
        return column && `${column.heading}: ${errorIn(column)} Tick All columns to see it.`;
    }

    /** Runs an action once all that was typed before it has been dealt with. */
    afterSaving(action) {
        if (this.isSaving) {
            this.#afterwards.push(action);
        } else {
            action();
        }
    }

    ask(method, argument) {
        // What is lost with a broken connection is sent again when the server starts afresh.
        Promise.resolve().then(() => this.server.invokeMethodAsync(method, argument)).catch(() => { });
    }

    // Each message has all that is unanswered, so that one which was lost leaves no gap.
    #send() {
        if (this.isSaving) {
            this.ask("Type", [...this.#waiting.values()].sort((one, other) => one.number - other.number));
        }
    }

    #arrange() {
        this.keys = [...new Set([...this.#order, ...[...this.#waiting.values()].map(cell => cell.key), this.#blank])];
    }
}

/** The rows and cells of text that was copied in a spreadsheet. A quote is special only around a whole cell. */
export function parseBlock(text) {
    const cells = /(?:"((?:[^"]|"")*)"(?=[\t\r\n]|$)|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/gy;
    const rows = [[]];
    for (const [, quoted, plain, end] of text.replace(/(\r\n|\r|\n)$/, "").matchAll(cells)) {
        rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
        if (end === "") {
            break;
        } else if (end !== "\t") {
            rows.push([]);
        }
    }

    return rows;
}

export const writeBlock = rows => rows.map(row => row.map(text => /^"|[\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text).join("\t")).join("\n");
