using Microsoft.AspNetCore.Components;
using Trove.Core;
using Trove.Core.Model;

namespace Trove.Web.Components.Shared;

/// <summary>A component that calls Core on behalf of the visitor.</summary>
public abstract class LibraryComponent : ComponentBase
{
    [Inject] internal TroveLibrary Library { get; set; } = default!;

    [Inject] internal Visit Visit { get; set; } = default!;

    [Inject] internal Notices Notices { get; set; } = default!;

    internal Actor Actor => Visit.Actor;

    /// <summary>Runs work that no event of this component started, with the renders and error handling that an event gets.</summary>
    private protected void Later(Func<Task> work) => InvokeAsync(async () =>
    {
        try
        {
            await EventCallback.Factory.Create(this, work).InvokeAsync();
        }
        catch (Exception failure)
        {
            await DispatchExceptionAsync(failure);
        }
    });
}
