using Fermata.Board.Pages.Session;
using Microsoft.AspNetCore.Components;
using Mono.Cecil;

namespace Fermata.Tests.Roles;

/// <summary>Reads from the compiled board what the code of each component can call.</summary>
internal static class PageCode
{
    private const string Pages = "Fermata.Board.Pages";

    private static readonly string[] Services = ["Meeting", "OpenMeetings", "SiteDesk", "SiteFounder", "SignIns", "BoardAccounts", "DataFolder"];

    // It stays open, as the calls are read from it on demand.
    private static readonly ModuleDefinition Board = ModuleDefinition.ReadModule(typeof(BrowserSession).Assembly.Location);

    /// <summary>Each component, with all the calls that start from it.</summary>
    public static Dictionary<Type, List<MethodReference>> Components { get; } = typeof(BrowserSession).Assembly.GetTypes()
        .Where(type => type.IsAssignableTo(typeof(IComponent)) && !type.IsAbstract && type.Name != "_Imports")
        .ToDictionary(type => type, type => Reach(MethodsOf(Board.GetType(type.FullName))));

    public static List<MethodReference> CallsOf(System.Reflection.MethodInfo method) =>
        Reach([(MethodDefinition)Board.LookupToken(method.MetadataToken)]);

    /// <summary>The call's name in the <see cref="AccessTable"/>; null for one that needs no row as a service.</summary>
    public static string? ServiceOf(MethodReference call)
    {
        var (type, isAccessor) = (call.DeclaringType.Name, call.Name.Contains('_', StringComparison.Ordinal) || call.Name == ".ctor");
        return (type, call.Name) switch
        {
            (nameof(StopSwitch), "get_Press") => "StopSwitch.Press",
            ("SolveJob" or "StaffingStudy", "Stop") => $"{type}.Stop",
            _ when IsService(type) && call.DeclaringType.Scope == Board && call.HasThis && !isAccessor => $"{type}.{call.Name}",
            _ => null,
        };
    }

    public static bool IsService(string type) => Services.Contains(type) || type.EndsWith("Store", StringComparison.Ordinal);

    private static IEnumerable<MethodDefinition> MethodsOf(TypeDefinition type) =>
    [
        .. type.Methods,
        .. type.NestedTypes.SelectMany(MethodsOf),
        .. type.BaseType is TypeDefinition own ? MethodsOf(own) : [],
    ];

    // The body of an asynchronous method or an iterator is in a type that its attribute names.
    private static IEnumerable<MethodReference> Calls(MethodDefinition method) =>
    [
        .. method.HasBody ? method.Body.Instructions.Select(step => step.Operand).OfType<MethodReference>() : [],
        .. method.CustomAttributes.Where(mark => mark.AttributeType.Name.EndsWith("StateMachineAttribute", StringComparison.Ordinal))
            .SelectMany(mark => ((TypeReference)mark.ConstructorArguments[0].Value).Resolve().Methods),
    ];

    // It stops at the session, which asks for the role itself and is tried by running it.
    private static List<MethodReference> Reach(IEnumerable<MethodDefinition> starts)
    {
        var (calls, seen) = (starts.SelectMany(Calls).ToList(), new HashSet<string>());
        for (var next = 0; next < calls.Count; next++)
        {
            var (call, type) = (calls[next], calls[next].DeclaringType);
            var isOfPages = type.FullName.StartsWith(Pages, StringComparison.Ordinal) && type.Name != nameof(BrowserSession);
            if (isOfPages && seen.Add(call.FullName) && call.Resolve() is { } own)
            {
                calls.AddRange(Calls(own));
            }
        }

        return calls;
    }
}
