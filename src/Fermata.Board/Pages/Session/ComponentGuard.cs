using System.Collections.Concurrent;
using Fermata.Board.Access;
using Fermata.Board.Plans;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace Fermata.Board.Pages.Session;

/// <summary>
/// Makes a live page's components, but none that is closed to its role. A browser can call only the handlers of components that exist,
/// so this bounds all that it can cause.
/// </summary>
internal sealed class ComponentGuard(IServiceProvider services) : IComponentActivator
{
    private static readonly ConcurrentDictionary<Type, (ObjectFactory Make, Role? Least)> Known = [];

    public IComponent CreateInstance(Type componentType)
    {
        var (make, least) = Known.GetOrAdd(componentType, type => (ActivatorUtilities.CreateFactory(type, []), ComponentRules.LeastRole(type)));

        // The framework's components and MudBlazor's hold no data, and do only what they are handed. Nor does the frame of a page.
        if (componentType.Assembly == typeof(ComponentGuard).Assembly && least != Role.Viewer)
        {
            var caller = services.GetRequiredService<BrowserSession>().Caller;
            if (!caller.Is(least))
            {
                throw new RefusedException($"{componentType.Name}: {caller.Lacks(least)}");
            }
        }

        return (IComponent)make(services, []);
    }
}
