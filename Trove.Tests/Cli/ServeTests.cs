using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Trove.Cli;
using Trove.Core;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Cli;

public sealed class ServeTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("trove-serve-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public async Task With_no_command_it_serves_as_its_variables_say_and_stops_cleanly()
    {
        using var trove = new TroveProcess([], new()
        {
            ["TROVE_DATA"] = folder,
            ["TROVE_URLS"] = "http://localhost:0",
            ["TROVE_PATH_BASE"] = "trove/",
            ["TROVE_NO_EXAMPLES"] = "1",
        });
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = await trove.AddressAsync() };

        var page = await client.GetStringAsync("");
        Assert.Contains("<base href=\"/trove/\"", page);
        var assets = Regex.Matches(page, "<(?:script|link)[^>]* (?:src|href)=\"([^\"]+)\"").Select(match => match.Groups[1].Value).ToList();
        Assert.Contains(assets, asset => asset.Contains("blazor.web"));
        foreach (var asset in assets)
        {
            Assert.False(asset.StartsWith('/'), asset);
            Assert.NotEmpty(await client.GetByteArrayAsync(asset));
        }

        Assert.NotEmpty(Directory.GetFiles(Path.Combine(folder, "keys")));
        var outcome = await trove.TerminateAsync();
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Errors));
    }

    [Fact]
    public async Task A_port_that_is_taken_is_reported_in_one_line()
    {
        using var holder = new TcpListener(IPAddress.Loopback, 0);
        holder.Start();

        var outcome = await TroveProcess.RunAsync("serve", "--data", folder, "--no-examples", "--urls", $"http://{holder.LocalEndpoint}");

        AssertRefused("the port is in use", outcome);
    }

    [Fact]
    public async Task A_data_folder_that_is_a_file_is_reported_in_one_line()
    {
        var file = Path.Combine(folder, "notes.txt");
        await File.WriteAllTextAsync(file, "");

        AssertRefused(file, await TroveProcess.RunAsync("--data", file, "--urls", "http://127.0.0.1:0"));
    }

    [Theory]
    [InlineData("--port", "5080", "trove serve --help")]
    [InlineData("--urls", "5080", "addresses such as")]
    [InlineData("--urls", "https://localhost:0", "reverse proxy")]
    [InlineData("--allowed-hosts", "https://trove.example", "no scheme or port")]
    public async Task A_wrong_option_says_what_is_expected(string option, string value, string expected) =>
        AssertRefused(expected, await TroveProcess.RunAsync("serve", "--data", folder, option, value));

    [Fact]
    public async Task The_read_only_variable_binds_the_commands_that_write_to_the_folder()
    {
        TroveLibrary.Open(new LibraryOptions(folder)).Dispose();
        using var trove = new TroveProcess(
            ["user", "add", "owner", "--data", folder], new() { ["TROVE_READ_ONLY"] = "1" }, "a long password");

        AssertRefused("read-only", await trove.EndAsync());
    }

    [Fact]
    public void The_data_folder_is_in_the_checkout_when_there_is_one()
    {
        var program = Path.Combine(folder, "Trove.Web", "bin");
        Assert.EndsWith("Trove", DataFolder.DefaultFor(program));

        File.WriteAllText(Path.Combine(folder, "Trove.sln"), "");

        Assert.Equal(Path.Combine(folder, "data"), DataFolder.DefaultFor(program));
    }

    private static void AssertRefused(string expected, TroveProcess.Outcome outcome)
    {
        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(expected, Assert.Single(outcome.Errors.Trim().Split('\n')));
    }
}
