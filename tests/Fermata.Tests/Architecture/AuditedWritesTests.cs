using Fermata.Board.Storage;
using Mono.Cecil;

namespace Fermata.Tests.Architecture;

/// <summary>Reads the compiled board for code that changes the database and leaves no entry in the audit trail.</summary>
public class AuditedWritesTests
{
    private static readonly string[] Writes = ["SaveChanges", "ExecuteUpdate", "ExecuteDelete", "ExecuteSql"];

    /// <summary>The writes that are nobody's change, each with its reason.</summary>
    private static readonly string[] Excused =
    [
        // A migration, and the rest of one that waits until its plan is opened.
        "DataFolder.Migrate",
        "PlanStore.Load",
    ];

    [Fact]
    public void Whatever_opens_the_database_and_writes_to_it_adds_an_entry()
    {
        using var board = ModuleDefinition.ReadModule(typeof(DataFolder).Assembly.Location);
        var writers = board.GetTypes().SelectMany(type => type.Methods)
            .Where(method => Calls(method).Any(call => NameOf(call) is "DataFolder.Open" or "BoardDatabase..ctor"))
            .Select(method => (Name: NameOf(method), Reach: Reach(method)))
            .Where(method => method.Reach.Any(IsWrite))
            .ToLookup(method => method.Reach.Any(IsAudit), method => method.Name);
        Assert.Subset(writers[true].ToHashSet(), new HashSet<string> { "PlanStore.Write", "LinkStore.Revoke", "MappingStore.Remember" });
        Assert.Equal(Excused.Order(), writers[false].Distinct().Order());
    }

    private static string NameOf(MethodReference method) => $"{method.DeclaringType.Name}.{method.Name}";

    private static bool IsAudit(MethodReference call) => NameOf(call) == $"{nameof(AuditWriter)}.{nameof(AuditWriter.Add)}";

    private static bool IsWrite(MethodReference call) =>
        call.DeclaringType.Namespace.StartsWith("Microsoft.EntityFrameworkCore", StringComparison.Ordinal)
        && Writes.Any(name => call.Name.StartsWith(name, StringComparison.Ordinal));

    // The body of an asynchronous method or an iterator is in a type that its attribute names.
    private static IEnumerable<MethodReference> Calls(MethodDefinition method) =>
    [
        .. method.HasBody ? method.Body.Instructions.Select(step => step.Operand).OfType<MethodReference>() : [],
        .. method.CustomAttributes.Where(mark => mark.AttributeType.Name.EndsWith("StateMachineAttribute", StringComparison.Ordinal))
            .SelectMany(mark => ((TypeReference)mark.ConstructorArguments[0].Value).Resolve().Methods),
    ];

    /// <summary>All that a method calls, directly or not, apart from what writing the entry itself takes.</summary>
    private static List<MethodReference> Reach(MethodDefinition start)
    {
        var (calls, seen) = (Calls(start).ToList(), new HashSet<string>());
        for (var next = 0; next < calls.Count; next++)
        {
            var call = calls[next];
            if (call.DeclaringType.Scope == start.Module && !IsAudit(call) && seen.Add(call.FullName) && call.Resolve() is { } own)
            {
                calls.AddRange(Calls(own));
            }
        }

        return calls;
    }
}
