using Microsoft.AspNetCore.Components.Server.Circuits;

namespace Trove.Web.Hosting;

/// <summary>
/// Handles a browser's messages in the order that it sent them. Blazor queues keys and clicks, but lets the receipt for a render
/// pass them. On a busy machine that can retire a handler whose event is still waiting, and the key or click is dropped.
/// </summary>
internal sealed class InOrder : CircuitHandler
{
    private TaskScheduler? queue;

    public override Task OnCircuitOpenedAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        queue = TaskScheduler.FromCurrentSynchronizationContext();
        return Task.CompletedTask;
    }

    public override Func<CircuitInboundActivityContext, Task> CreateInboundActivityHandler(
        Func<CircuitInboundActivityContext, Task> next) => message => queue is null
        ? next(message)
        : Task.Factory.StartNew(() => next(message), CancellationToken.None, TaskCreationOptions.HideScheduler, queue).Unwrap();
}
