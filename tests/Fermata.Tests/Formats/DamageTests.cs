using System.IO.Compression;
using System.Text;
using Fermata.Formats;
using Fermata.Formats.Documents;
using Fermata.Primitives;

namespace Fermata.Tests.Formats;

/// <summary>However a file is damaged, it is read or refused with a message. No other exception gets out.</summary>
public class DamageTests : FileTest
{
    private static readonly string[] Pieces = ["", "\"", ",", "-", "0", "9", "99999999999", "1e400", ":", "+", "\n", "null", "[]", "{}", "h", "T", ".", "\\", " ", "9999-12-31", "31/12/9999 24:00", "<", "A"];

    private readonly ProblemFile starter = ProblemFile.From(Starter.Document(new DateTime(2027, 1, 6), "Europe/Paris") with { Horizon = 500 });
    private readonly Rng rng = new(5);

    [Fact]
    public void Damaged_JSON() => AssertSomeRefused(1_500, () => Save("p.json", Damage(AsJson(starter))));

    [Fact]
    [Trait("Speed", "Slow")]
    public void Damaged_CSV()
    {
        starter.Write(PathOf("t"));
        var tables = Directory.GetFiles(PathOf("t")).Order(StringComparer.Ordinal).Select(path => (Path: path, Text: File.ReadAllText(path))).ToList();
        AssertSomeRefused(600, () =>
        {
            var damaged = rng.Next(2) == 0 ? 1 : rng.Next(tables.Count);
            tables.ForEach(table => File.WriteAllText(table.Path, table == tables[damaged] ? Damage(table.Text) : table.Text));
            return PathOf("t");
        });
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Damaged_workbooks()
    {
        starter.Write(PathOf("whole.xlsx"));
        var whole = File.ReadAllBytes(PathOf("whole.xlsx"));
        AssertSomeRefused(300, () =>
        {
            var bytes = whole.ToArray();
            bytes[rng.Next(bytes.Length)] = (byte)rng.Next(256);
            return Save("p.xlsx", bytes);
        });
        AssertSomeRefused(400, () =>
        {
            using var zip = ZipFile.Open(Save("p.xlsx", whole), ZipArchiveMode.Update);
            using var part = zip.Entries[rng.Next(zip.Entries.Count)].Open();
            var text = Damage(new StreamReader(part).ReadToEnd());
            part.SetLength(0);
            part.Write(Encoding.UTF8.GetBytes(text));
            return PathOf("p.xlsx");
        });
    }

    private static void AssertSomeRefused(int rounds, Func<string> damage)
    {
        var failures = Enumerable.Range(0, rounds).Select(_ => damage()).Select(path => Record.Exception(() => ProblemFile.Read(path))).OfType<Exception>().ToList();
        Assert.NotEmpty(failures);
        Assert.All(failures, failure => Assert.True(failure is InvalidFileException, failure.ToString()));
    }

    private string Damage(string text)
    {
        var at = rng.Next(text.Length);
        return text[..at] + Pieces[rng.Next(Pieces.Length)] + text[Math.Min(text.Length, at + rng.Next(4))..];
    }
}
