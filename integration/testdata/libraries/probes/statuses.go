package main

import (
	"errors"
	"fmt"
	"time"

	"connectrpc.com/connect"
	"google.golang.org/genproto/googleapis/rpc/code"
	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/runtime/protoimpl"
	"google.golang.org/protobuf/types/known/durationpb"
)

func grpcStatuses() {
	waits("X_GRPC_CODE", int(status.Code(status.Errorf(codes.NotFound, "no %s", "buy"))))
	waits("X_GRPC_WRAPPED", int(status.Convert(fmt.Errorf("outer: %w", status.Error(codes.Aborted, "raced"))).Code()))
	waits("X_GRPC_OTHER", int(status.Code(errOther)))
	choose("X_GRPC_OK", status.Error(codes.OK, "fine") == nil)
}

func grpcDetails() {
	st, _ := status.New(codes.Unavailable, "later").WithDetails(&errdetails.ErrorInfo{}, &errdetails.RetryInfo{RetryDelay: durationpb.New(time.Minute)})
	for _, detail := range status.Convert(st.Err()).Details() {
		if info, ok := detail.(*errdetails.RetryInfo); ok {
			waits("X_GRPC_DETAIL", int(info.GetRetryDelay().AsDuration().Seconds()))
		}
	}
}

// Kind is as protoc-gen-go writes an enum.
type Kind int32

var Kind_name = map[int32]string{0: "OK", 5: "NOT_FOUND"}

func (x Kind) String() string {
	return protoimpl.X.EnumStringOf(code.Code(0).Descriptor(), protoreflect.EnumNumber(x))
}

func enumNames() { choose("X_PROTO_ENUM", Kind(5).String() == "NOT_FOUND") }

func connectErrors() {
	finds("X_CONNECT_WRAP", connect.NewError(connect.CodeUnavailable, &busy{30}))
	err := connect.NewError(connect.CodeNotFound, errors.New("gone"))
	waits("X_CONNECT_CODE", int(connect.CodeOf(fmt.Errorf("outer: %w", err))))
}

func statusTexts() {
	tells("X_GRPC_TEXT", status.Convert(status.Errorf(codes.Internal, "read: %v", readFile())).Message())
	tells("X_GRPC_PLAIN", status.Convert(status.Error(codes.Internal, "down")).Message())
	tells("X_CONNECT_TEXT", connect.NewError(connect.CodeInternal, readFile()).Message())
}
