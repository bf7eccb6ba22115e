using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Trove.Core.Model;
using Trove.Tests.Browser.Browse;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser;

public sealed class BusyServerTests : TeaShelfTest
{
    [Fact]
    public async Task Keys_pressed_while_the_server_is_held_up_after_drawing_all_arrive()
    {
        await Page.Context.DelayAnswersAsync(50);
        await GoAsync(Shelf);
        await Button("New view").ClickAsync();
        await Labelled("Name").FillAsync("Sizes");
        await Button("Add a folder").ClickAsync();

        // This box gets a new handler each time that it is drawn.
        await Labelled("Folder name").PressSequentiallyAsync("Big");
        await Button("Save").ClickAsync();

        await Expect(Page.Locator("dialog:modal")).ToBeHiddenAsync();
        Assert.Contains("\"Big\"", Assert.Single(Library.Views.List(Actor.Local, Teas.GroupId)).Definition.GetRawText());
    }

    protected override void Configure(IServiceCollection services)
    {
        base.Configure(services);
        services.AddSingleton(typeof(HubLifetimeManager<>), typeof(Stalling<>));
    }

    /// <summary>Stops the sending thread for as long as the browser takes to answer, as a machine with no core to spare may.</summary>
    private sealed class Stalling<THub>(ILogger<DefaultHubLifetimeManager<THub>> log) : DefaultHubLifetimeManager<THub>(log)
        where THub : Hub
    {
        public override Task SendConnectionAsync(
            string connectionId, string methodName, object[] args, CancellationToken cancellationToken = default)
        {
            var sending = base.SendConnectionAsync(connectionId, methodName, args, cancellationToken);
            Thread.Sleep(methodName == "JS.RenderBatch" ? 150 : 0);
            return sending;
        }
    }
}
